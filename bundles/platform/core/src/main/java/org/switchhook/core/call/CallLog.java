package org.switchhook.core.call;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.CallDetails;
import org.switchhook.api.call.LogLevel;
import org.switchhook.api.event.Facts;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.text.Texts;

/** A call's messages, passed to the observers at a limited rate. */
final class CallLog {
    private static final Logger ALERTS = LoggerFactory.getLogger("org.switchhook.alert");
    private static final int MAX_DISTINCT_WARNINGS = 100;
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    private final CallDetails call;
    private final Observers observers;
    private final CallAccount account;
    private final LongSupplier nanoTime;
    private final int linesPerSecond;
    private final Set<String> warnings = new HashSet<>();
    private final SecretKeys secrets;
    private boolean tracing;
    private long windowStart;
    private int linesInWindow;

    CallLog(
            CallDetails call,
            Observers observers,
            CallAccount account,
            SecretKeys secrets,
            LongSupplier nanoTime,
            int linesPerSecond) {
        this.call = call;
        this.observers = observers;
        this.account = account;
        this.secrets = secrets;
        this.nanoTime = nanoTime;
        this.linesPerSecond = linesPerSecond;
        this.windowStart = nanoTime.getAsLong();
    }

    void log(LogLevel level, String message) {
        if (admitLine()) {
            account.publish(CallEvent.LOG, message, Facts.of(CallEvent.LEVEL, level));
        }
    }

    void askWhetherToTrace() {
        tracing = false;
        observers.tell(observer -> tracing |= observer.traces(call));
    }

    boolean tracing() {
        return tracing;
    }

    void trace(String statement) {
        account.publish(CallEvent.STATEMENT, statement, Facts.NONE);
    }

    void echo(String line) {
        if (admitLine()) {
            account.publish(CallEvent.ECHO, line, Facts.NONE);
        }
    }

    void alert(int id, String text) {
        if (admitLine()) {
            ALERTS.warn("Call {}: alert {}: {}", call.id(), id, Texts.printable(text));
            account.publish(CallEvent.ALERT, id + " " + text, Facts.NONE);
        }
    }

    /** Each warning is given once in a call, however often a loop repeats it. */
    synchronized void warn(String message) {
        if (warnings.size() < MAX_DISTINCT_WARNINGS && warnings.add(message)) {
            account.publish(CallEvent.WARNING, secrets.redact(message), Facts.NONE);
        }
    }

    private synchronized boolean admitLine() {
        long now = nanoTime.getAsLong();
        if (now - windowStart >= SECOND) {
            windowStart = now;
            linesInWindow = 0;
        }
        if (linesInWindow < linesPerSecond) {
            linesInWindow++;
            return true;
        }
        warn("the script logs more than " + linesPerSecond + " lines a second; the excess is dropped");
        return false;
    }
}
