package org.switchhook.service.codecserver.internal;

import com.google.protobuf.Message;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;

/**
 * Gets the answer to a Renegotiation through to digiham. Its library waits for the socket before each message, even one
 * that it has already read along with another, and sends nothing until it has the answer. So an answer that arrives
 * just behind speech would lie unseen in its buffer.
 */
final class AnswerPacing {
    private static final Duration TIME_TO_READ = Duration.ofMillis(30);
    private static final Duration FIRST_REMINDER = Duration.ofMillis(250);

    /** They double, and the last comes well within the 10 s after which digiham gives up. */
    private static final int MOST_REMINDERS = 5;

    private static final Lane LANE = Lane.serial("codecserver-reminders");

    private final Connection connection;
    private final Lanes lanes;
    private volatile boolean spoken;
    private volatile long spokenAt;
    private Cancellable reminding = () -> {};
    private long turn;

    AnswerPacing(Connection connection, Lanes lanes) {
        this.connection = connection;
        this.lanes = lanes;
    }

    /** Any thread. */
    void speechSent() {
        spokenAt = System.nanoTime();
        spoken = true;
    }

    /** Sends it when the client has had time to read the speech before it. One that was slower is woken by frames without samples. */
    void answer(Message answer) throws InterruptedException {
        boolean behindSpeech = spoken;
        spoken = false;
        if (behindSpeech) {
            TimeUnit.NANOSECONDS.sleep(spokenAt + TIME_TO_READ.toNanos() - System.nanoTime());
            remind(0);
        }
        connection.post(answer);
    }

    /** The client has spoken or gone, so it waits no more. */
    synchronized void heardFromClient() {
        turn++;
        reminding.cancel();
    }

    private synchronized void remind(int sent) {
        long own = turn;
        reminding = lanes.after(FIRST_REMINDER.multipliedBy(1L << sent), LANE, () -> {
            synchronized (this) {
                if (turn == own) {
                    connection.post(Wire.speech(new short[0]));
                    if (sent + 1 < MOST_REMINDERS) {
                        remind(sent + 1);
                    }
                }
            }
        });
    }
}
