package queuelab.simulation;

import queuelab.internal.Require;

/**
 * One replication's histogram of a length of time, in bounded memory. Zeros are counted exactly. Other values share
 * bins no wider than 1/128 of the value, and count as evenly spread within them.
 */
public final class DelayTally {
    // A double's exponent and first seven bits of mantissa are its bin.
    private static final int DROPPED_BITS = 52 - 7;
    private static final int SPARE_BINS = 256;
    private static final double CLOCK_ERROR = 1e-8;

    private final MeanTally mean;
    // A bin's count is its entry in `bins` plus its unsigned byte in `recent`. Adding touches only the byte, until it
    // wraps, so the histograms of hundreds of queues stay in the processor's cache.
    private long[] bins = new long[0];
    private byte[] recent = new byte[0];
    private int firstBin;
    private long zeros;
    private double smallest = Double.POSITIVE_INFINITY;
    private double largest;
    // Moments about the first value, which is near enough to the mean for the variance to keep its digits.
    private double origin;
    private double offsets;
    private double squaredOffsets;

    /** Creates an empty tally that follows a replication's clock. */
    public DelayTally(Replication replication) {
        mean = new MeanTally(replication);
    }

    /** Records one observation. The caller leaves out those of the warm-up. */
    public void add(double delay) {
        Require.nonNegative("delay", delay);
        if (mean.count() == 0) {
            origin = delay;
        }
        mean.add(delay);
        offsets += delay - origin;
        squaredOffsets += (delay - origin) * (delay - origin);
        if (delay == 0) {
            zeros++;
            return;
        }
        double value = snapped(delay);
        if (value < smallest || value > largest) {
            widen(value);
        }
        int slot = binOf(value) - firstBin;
        if (++recent[slot] == 0) {
            bins[slot] += 1 << Byte.SIZE;
        }
    }

    /** Returns the number of observations. */
    public long count() {
        return mean.count();
    }

    MeanTally mean() {
        return mean;
    }

    double squaredDistanceFrom(double centre) {
        double shift = origin - centre;
        return squaredOffsets + 2 * shift * offsets + count() * shift * shift;
    }

    double countAbove(double t) {
        if (t < smallest) {
            return (double) (t < 0 ? count() : count() - zeros);
        }
        if (t >= largest) {
            return 0;
        }
        int bin = binOf(t);
        long above = 0;
        for (int i = bin + 1 - firstBin; i < bins.length; i++) {
            above += countIn(i);
        }
        double low = Math.max(smallest, edge(bin));
        double high = Math.min(largest, edge(bin + 1));
        return above + (t == high ? 0 : countIn(bin - firstBin) * (high - t) / (high - low));
    }

    private long countIn(int slot) {
        return bins[slot] + Byte.toUnsignedInt(recent[slot]);
    }

    private void widen(double delay) {
        smallest = Math.min(smallest, delay);
        largest = Math.max(largest, delay);
        int bin = binOf(delay);
        if (bin < firstBin || bin >= firstBin + bins.length) {
            int first = bins.length == 0 || bin < firstBin ? bin - SPARE_BINS : firstBin;
            int end = bin >= firstBin + bins.length ? bin + SPARE_BINS : firstBin + bins.length;
            long[] wider = new long[end - first];
            byte[] widerRecent = new byte[wider.length];
            if (bins.length > 0) {
                System.arraycopy(bins, 0, wider, firstBin - first, bins.length);
                System.arraycopy(recent, 0, widerRecent, firstBin - first, bins.length);
            }
            bins = wider;
            recent = widerRecent;
            firstBin = first;
        }
    }

    /** A constant delay such as 8 comes off the clock a rounding error away from 8, and must still count as at most 8. */
    private static double snapped(double value) {
        long nearestEdge = (Double.doubleToRawLongBits(value) + (1L << (DROPPED_BITS - 1))) >>> DROPPED_BITS;
        double edge = edge((int) nearestEdge);
        return Math.abs(value - edge) <= CLOCK_ERROR * value ? edge : value;
    }

    /** A bin includes its upper edge. */
    private static int binOf(double value) {
        return (int) ((Double.doubleToRawLongBits(value) - 1) >>> DROPPED_BITS);
    }

    private static double edge(int bin) {
        return Double.longBitsToDouble((long) bin << DROPPED_BITS);
    }

    @Override
    public String toString() {
        return mean.toString();
    }
}
