package queuelab.simulation;

import java.util.Arrays;
import java.util.NoSuchElementException;

/**
 * Future events in time order. An event is an int whose meaning the simulator chooses, so scheduling one
 * allocates nothing. Events at the same time come out in the order they were scheduled.
 */
public final class EventList {
    private static final int FIRST_CAPACITY = 16;

    // A binary heap in parallel arrays.
    private double[] times = new double[FIRST_CAPACITY];
    private long[] tickets = new long[FIRST_CAPACITY];
    private int[] events = new int[FIRST_CAPACITY];
    private int size;
    private long nextTicket;

    /** Creates an empty list. */
    public EventList() {}

    /** Adds an event at a model time. */
    public void schedule(double time, int event) {
        if (Double.isNaN(time)) {
            throw new IllegalArgumentException("time must be a number, but is NaN");
        }
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            tickets = Arrays.copyOf(tickets, 2 * size);
            events = Arrays.copyOf(events, 2 * size);
        }
        int hole = size++;
        while (hole > 0 && time < times[(hole - 1) / 2]) {
            move((hole - 1) / 2, hole);
            hole = (hole - 1) / 2;
        }
        times[hole] = time;
        tickets[hole] = nextTicket++;
        events[hole] = event;
    }

    /** Returns the time of the earliest event, or infinity if there is none. */
    public double nextTime() {
        return size == 0 ? Double.POSITIVE_INFINITY : times[0];
    }

    /** Removes the earliest event and returns it. */
    public int poll() {
        if (size == 0) {
            throw new NoSuchElementException("The event list is empty");
        }
        int earliest = events[0];
        int last = --size;
        int hole = 0;
        for (int child = 1; child < last; child = 2 * hole + 1) {
            if (child + 1 < last && precedes(child + 1, child)) {
                child++;
            }
            if (precedes(last, child)) {
                break;
            }
            move(child, hole);
            hole = child;
        }
        move(last, hole);
        return earliest;
    }

    /** Returns the number of events waiting. */
    public int size() {
        return size;
    }

    private boolean precedes(int a, int b) {
        return times[a] < times[b] || (times[a] == times[b] && tickets[a] < tickets[b]);
    }

    private void move(int from, int to) {
        times[to] = times[from];
        tickets[to] = tickets[from];
        events[to] = events[from];
    }

    @Override
    public String toString() {
        return size + " scheduled events";
    }
}
