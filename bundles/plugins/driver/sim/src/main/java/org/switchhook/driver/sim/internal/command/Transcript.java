package org.switchhook.driver.sim.internal.command;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.text.Texts;

/** What happens on one call, as lines for the person at the console. */
final class Transcript implements CallObserver {
    private static final int MAX_UNREAD_LINES = 10_000;

    private final CallOffer offer;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>(MAX_UNREAD_LINES);
    private volatile boolean ended;

    /** @param offer must differ from that of every other call */
    Transcript(CallOffer offer) {
        this.offer = offer;
    }

    boolean isOver() {
        return ended && lines.isEmpty();
    }

    Optional<String> nextLine(Duration wait) throws InterruptedException {
        return Optional.ofNullable(lines.poll(wait.toMillis(), TimeUnit.MILLISECONDS));
    }

    @Override
    public void on(CallEvent event) {
        if (!event.call().offer().equals(offer)) {
            return;
        }
        if (event.is(CallEvent.STATE)) {
            switch (event.get(CallEvent.LINE_STATE)) {
                case COLLECT -> add("waits for keys");
                case RECORD -> add("records");
                default -> {}
            }
        } else if (event.is(CallEvent.PLAYED)) {
            add("plays " + event.get(CallEvent.PROMPT));
        } else if (event.is(CallEvent.KEY)) {
            add("key " + event.detail());
        } else if (event.is(CallEvent.LOG)) {
            add("logs " + event.detail());
        } else if (event.is(CallEvent.WARNING)) {
            add("warning: " + event.detail());
        } else if (event.is(CallEvent.FAILED)) {
            add("fails: " + event.detail());
        } else if (event.is(CallEvent.ENDED)) {
            add(event.get(CallEvent.BY_SCRIPT) ? "the script hangs up" : "the call ends");
            ended = true;
        }
    }

    private void add(String line) {
        if (!lines.offer(Texts.printable(line))) {
            lines.clear();
            lines.add("(lines were dropped)");
        }
    }
}
