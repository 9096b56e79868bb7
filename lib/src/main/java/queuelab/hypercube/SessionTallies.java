package queuelab.hypercube;

import queuelab.simulation.MeanTally;
import queuelab.simulation.Replication;

/** The sessions that one replication connected after its warm-up. */
final class SessionTallies {
    final MeanTally queueing;
    final MeanTally connection;
    final MeanTally waiting;
    final MeanTally total;
    double count;
    double tries;
    double firstTrySuccesses;
    double timeAtHead;
    // The area under the graph of the time that the session at the head has left: one triangle per session.
    double residualArea;

    SessionTallies(Replication replication) {
        queueing = new MeanTally(replication);
        connection = new MeanTally(replication);
        waiting = new MeanTally(replication);
        total = new MeanTally(replication);
    }

    void add(double queueingDelay, double connectionDelay, double holdingTime, long triesMade) {
        queueing.add(queueingDelay);
        connection.add(connectionDelay);
        waiting.add(queueingDelay + connectionDelay);
        total.add(queueingDelay + connectionDelay + holdingTime);
        count++;
        tries += (double) triesMade;
        firstTrySuccesses += triesMade == 1 ? 1 : 0;
        double atHead = connectionDelay + holdingTime;
        timeAtHead += atHead;
        residualArea += atHead * atHead / 2;
    }
}
