package queuelab.banyan;

/** What a method computes of a delay. {@link PathDelay} derives the rest, and checks the arguments. */
interface DelayLaw {
    double mean();

    double variance();

    /** P(T &gt; t), for t ≥ 0. */
    double tail(double t);
}
