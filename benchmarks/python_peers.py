"""The benchmark's network in SimPy or Ciw, each in the style of its own tutorial: python_peers.py simpy|ciw."""

from __future__ import annotations

import random
import statistics
import sys
import time
from collections.abc import Generator
from typing import Any

import ciw
import simpy

NODES = 20
HORIZON = 20_000


def with_simpy() -> tuple[int, float, float]:
    random.seed(1)
    env = simpy.Environment()
    servers = [simpy.Resource(env) for _ in range(NODES)]
    delays = []
    services = 0

    def packet(node: int) -> Generator[Any, None, None]:
        nonlocal services
        born = env.now
        while True:
            with servers[node].request() as turn:
                yield turn
                yield env.timeout(random.expovariate(1))
            services += 1
            u = random.random()
            if u >= 0.8:
                delays.append(env.now - born)
                return
            node = (node + (1 if u < 0.4 else 7)) % NODES

    def source(node: int) -> Generator[Any, None, None]:
        while True:
            yield env.timeout(random.expovariate(0.14))
            env.process(packet(node))

    for node in range(NODES):
        env.process(source(node))
    start = time.perf_counter()
    env.run(until=HORIZON)
    return services, time.perf_counter() - start, statistics.fmean(delays)


def with_ciw() -> tuple[int, float, float]:
    ciw.seed(1)
    network = ciw.create_network(
        arrival_distributions=[ciw.dists.Exponential(0.14) for _ in range(NODES)],
        service_distributions=[ciw.dists.Exponential(1) for _ in range(NODES)],
        routing=[[0.4 if (j - i) % NODES in (1, 7) else 0.0 for j in range(NODES)] for i in range(NODES)],
        number_of_servers=[1] * NODES,
    )
    simulation = ciw.Simulation(network)
    start = time.perf_counter()
    simulation.simulate_until_max_time(HORIZON)
    seconds = time.perf_counter() - start
    journeys = [packet.data_records for packet in simulation.nodes[-1].all_individuals]
    delay = statistics.fmean(visits[-1].exit_date - visits[0].arrival_date for visits in journeys)
    return len(simulation.get_all_records()), seconds, delay


if __name__ == "__main__":
    count, elapsed, mean_delay = {"simpy": with_simpy, "ciw": with_ciw}[sys.argv[1]]()
    print("services_per_second", count / elapsed)
    print("mean_delay", mean_delay)
