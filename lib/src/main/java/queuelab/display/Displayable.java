package queuelab.display;

/** Something that a notebook shows as HTML. Its {@code toString} is the plain-text form. */
public interface Displayable {
    /** Returns an HTML fragment in which all text is escaped. */
    String toHtml();
}
