package queuelab.jackson;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Lists of nodes in messages. */
final class Names {
    private static final int MOST_NAMED = 12;

    private Names() {}

    static String list(int[] nodes, IntFunction<String> name) {
        String named = Arrays.stream(nodes).limit(MOST_NAMED).mapToObj(name).collect(Collectors.joining(", "));
        return nodes.length > MOST_NAMED ? named + " and " + (nodes.length - MOST_NAMED) + " more" : named;
    }
}
