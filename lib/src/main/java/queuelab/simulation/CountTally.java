package queuelab.simulation;

import java.util.Arrays;
import queuelab.internal.Require;

/**
 * One replication's histogram of a whole number, in bounded memory. Each value below 16,384 has its own bin.
 * Larger values share bins no wider than 1/8,192 of the value, and count as evenly spread within them.
 */
public final class CountTally {
    private static final int PRECISION_BITS = 13;

    private long[] bins = new long[64];
    private long count;
    private double sum;
    private int largest;

    /** Creates an empty tally. */
    public CountTally() {}

    /** Records one observation, from 0 to {@link Integer#MAX_VALUE}. */
    public void add(long value) {
        int observed = (int) Require.between("value", value, 0, Integer.MAX_VALUE);
        int bin = binOf(observed);
        if (bin >= bins.length) {
            bins = Arrays.copyOf(bins, bin + bin / 4 + 1);
        }
        bins[bin]++;
        count++;
        sum += observed;
        largest = Math.max(largest, observed);
    }

    /** Returns the number of observations. */
    public long count() {
        return count;
    }

    double sum() {
        return sum;
    }

    int largest() {
        return largest;
    }

    double countEqualTo(long k) {
        if (k < 0 || k > largest) {
            return 0;
        }
        return (double) bins[binOf((int) k)] / valuesInBinOf((int) k);
    }

    double countAbove(long k) {
        if (k < 0) {
            return (double) count;
        }
        if (k >= largest) {
            return 0;
        }
        int value = (int) k;
        long above = 0;
        for (int bin = binOf(value) + 1; bin < bins.length; bin++) {
            above += bins[bin];
        }
        return above + countEqualTo(k) * (lastInBinOf(value) - value);
    }

    private int valuesInBinOf(int value) {
        return lastInBinOf(value) - (value >> shiftOf(value) << shiftOf(value)) + 1;
    }

    private int lastInBinOf(int value) {
        return Math.min(largest, value | ((1 << shiftOf(value)) - 1));
    }

    private static int binOf(int value) {
        int shift = shiftOf(value);
        return (shift << PRECISION_BITS) + (value >> shift);
    }

    private static int shiftOf(int value) {
        return Math.max(0, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value) - PRECISION_BITS);
    }

    @Override
    public String toString() {
        return count + " observations";
    }
}
