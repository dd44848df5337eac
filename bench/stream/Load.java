import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Plays the callers and their agents on one thread, so both ends share a clock; its own lateness counts against the
 * server. It prints a line at each end of two windows, with streams and without, and then one of JSON.
 */
final class Load {
    private static final long NANOS_BETWEEN_CALLS = 20_000_000;
    private static final int WARMING_SECONDS = 12;
    private static final int SILENT_SECONDS = 5;

    interface Reader {
        void read() throws IOException;
    }

    private final Selector selector = Selector.open();
    private final List<Caller> callers = new ArrayList<>();
    private final List<Agent> agents = new ArrayList<>();
    private final Tally inbound = new Tally();
    private final Tally outbound = new Tally();

    private Load(int sipPort, int agentPort, int calls) throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open().bind(Caller.local(agentPort), calls);
        listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT, (Reader) () -> accept(listener));
        long start = System.nanoTime();
        for (int i = 0; i < calls; i++) {
            callers.add(new Caller(i, sipPort, selector, outbound, start + i * NANOS_BETWEEN_CALLS));
        }
    }

    public static void main(String[] arguments) throws IOException {
        int calls = Integer.parseInt(arguments[2]);
        Load load = new Load(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]), calls);
        load.run(TimeUnit.NANOSECONDS.toSeconds(calls * NANOS_BETWEEN_CALLS) + WARMING_SECONDS);
        load.window(true, Integer.parseInt(arguments[3]));
        long streams = load.agents.stream().filter(Agent::isStreaming).count();
        for (Agent agent : load.agents) {
            agent.close();
        }
        load.run(3);
        load.window(false, SILENT_SECONDS);
        System.out.printf(
                "{\"streams\":%d,\"inbound\":%s,\"outbound\":%s}%n",
                streams, load.inbound.json(), load.outbound.json());
    }

    private void window(boolean measured, int seconds) throws IOException {
        System.out.println("open");
        inbound.open = measured;
        outbound.open = measured;
        run(seconds);
        inbound.open = false;
        outbound.open = false;
        System.out.println("close");
    }

    private void accept(ServerSocketChannel listener) throws IOException {
        SocketChannel socket = listener.accept().setOption(StandardSocketOptions.TCP_NODELAY, true);
        Agent agent = new Agent(socket, callers, inbound);
        socket.configureBlocking(false).register(selector, SelectionKey.OP_READ, (Reader) agent::read);
        agents.add(agent);
    }

    private void run(long seconds) throws IOException {
        for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds); System.nanoTime() < end; ) {
            LockSupport.parkNanos(500_000);
            selector.selectNow();
            for (SelectionKey key : selector.selectedKeys()) {
                ((Reader) key.attachment()).read();
            }
            selector.selectedKeys().clear();
            long now = System.nanoTime();
            for (Caller caller : callers) {
                caller.tick(now);
            }
            for (Agent agent : agents) {
                agent.tick(now);
            }
        }
    }
}
