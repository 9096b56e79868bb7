package queuelab.display;

/** A model or a result that shows itself, in a notebook and as text, as its summary. */
public abstract class Summarized implements Displayable {
    /** For subclasses. */
    protected Summarized() {}

    /** Returns the main figures. */
    public abstract Summary summary();

    @Override
    public final String toHtml() {
        return summary().toHtml();
    }

    @Override
    public final String toString() {
        return summary().toString();
    }
}
