import java.util.Arrays;
import java.util.Locale;

/** What was seen of one direction while the window was open. */
final class Tally {
    boolean open;

    private long frames;
    private long faults;
    private long[] delays = new long[1 << 20];
    private int count;

    /** A frame is faulty unless it is, byte for byte, the one that should come next. */
    void frame(boolean right) {
        frames += open ? 1 : 0;
        faults += open && !right ? 1 : 0;
    }

    void delay(long nanos) {
        if (open) {
            delays = count < delays.length ? delays : Arrays.copyOf(delays, 2 * count);
            delays[count++] = nanos;
        }
    }

    String json() {
        Arrays.sort(delays, 0, count);
        return String.format(
                Locale.ROOT,
                "{\"frames\":%d,\"faults\":%d,\"median\":%f,\"p99\":%f,\"worst\":%f}",
                frames,
                faults,
                millisAt(0.5),
                millisAt(0.99),
                millisAt(1));
    }

    private double millisAt(double share) {
        return delays[(int) (share * Math.max(0, count - 1))] / 1e6;
    }
}
