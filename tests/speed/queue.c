/* The queue lab beside SimPy, with a process for each customer as its manual has it. */
#include "speed/bench.h"

enum { ROUNDS = 3, PEER_CUSTOMERS = 200000, OUR_CUSTOMERS = 20000000 };

static const char model[] = "import random, simpy, sys, time\n"
                            "n = int(sys.argv[1]); total = 0\n"
                            "def customer(env, server):\n"
                            "    global total\n"
                            "    arrival = env.now\n"
                            "    with server.request() as turn:\n"
                            "        yield turn\n"
                            "        total += env.now - arrival\n"
                            "        yield env.timeout(random.expovariate(1/3))\n"
                            "def source(env, server):\n"
                            "    for i in range(n):\n"
                            "        yield env.timeout(random.expovariate(1/4))\n"
                            "        env.process(customer(env, server))\n"
                            "start = time.process_time()\n"
                            "env = simpy.Environment()\n"
                            "env.process(source(env, simpy.Resource(env, 1)))\n"
                            "env.run()\n"
                            "print(time.process_time() - start)\n";

void bench_queue(void)
{
    bench_write("line.py", model);
    double peer = bench_least(bench_printed, show("python3 line.py %d", PEER_CUSTOMERS).s, ROUNDS);
    double ours = bench_least(bench_lab, show("queue n=%d", OUR_CUSTOMERS).s, ROUNDS);
    peer /= PEER_CUSTOMERS;
    ours /= OUR_CUSTOMERS;
    bench_report(
        "`queue`",
        show("%.0f× SimPy (%.1f and %.0f ns a customer)", peer / ours, 1e9 * ours, 1e9 * peer),
        "100×", peer / ours >= 100);
}
