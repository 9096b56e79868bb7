package queuelab.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EventListTest {
    /** A negative step polls, and any other schedules at that time, so ties are common. */
    @Property(tries = 300, seed = "1")
    void behavesLikeAStablePriorityQueue(@ForAll List<@IntRange(min = -4, max = 8) Integer> steps) {
        EventList events = new EventList();
        PriorityQueue<Integer> peer = new PriorityQueue<>(
                Comparator.<Integer, Integer>comparing(steps::get).thenComparing(i -> i));
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) >= 0) {
                events.schedule(steps.get(i), i);
                peer.add(i);
            } else if (!peer.isEmpty()) {
                assertEquals(peer.remove(), events.poll());
            }
            assertEquals(peer.size(), events.size());
            assertEquals(peer.isEmpty() ? Double.POSITIVE_INFINITY : steps.get(peer.element()), events.nextTime());
        }
    }
}
