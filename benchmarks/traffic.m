% The benchmark's traffic equations in Octave's queueing package.
pkg load queueing
K = 4000;
P = 0.4 * (circshift(eye(K), 1, 2) + circshift(eye(K), 7, 2));
lambda = 0.14 * ones(1, K);
best = Inf;
for attempt = 1:5
  tic;
  V = qnosvisits(P, lambda);
  best = min(best, toc);
end
printf("traffic_seconds %.17g\n", best);
printf("traffic_smallest %.17g\ntraffic_largest %.17g\n", min(V) * sum(lambda), max(V) * sum(lambda));
