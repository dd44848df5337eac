package org.switchhook.driver.sip.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.LegFactory;
import org.switchhook.api.loop.EventLoop;
import org.switchhook.testkit.Eventually;

/** A core whose scripts are named for what they do: {@code answer}, {@code ring}, {@code refuse-BUSY}, {@code crash}. */
final class FakeExchange implements Exchange {
    final List<CoreCall> calls = new CopyOnWriteArrayList<>();
    volatile boolean accepting = true;
    volatile CompletableFuture<Boolean> routed = CompletableFuture.completedFuture(true);
    volatile List<Declaration> declarations = List.of();

    private final EventLoop loop;

    FakeExchange(EventLoop loop) {
        this.loop = loop;
    }

    CoreCall last() {
        Eventually.holds("a call is offered", () -> !calls.isEmpty());
        return calls.get(calls.size() - 1);
    }

    @Override
    public CompletionStage<?> offer(CallOffer offer, LegFactory factory, Executor own) {
        return routed.thenRunAsync(
                () -> {
                    try {
                        offer(offer, factory);
                    } catch (CallRefusedException e) {
                        throw new CompletionException(e);
                    }
                },
                own);
    }

    @Override
    public void offer(CallOffer offer, LegFactory factory) throws CallRefusedException {
        String script = offer.dialed();
        if (script.equals("missing")) {
            throw new CallRefusedException(Cause.NOT_FOUND, script);
        }
        CoreCall call = new CoreCall(offer, loop);
        call.leg = factory.create(call);
        if (script.equals("crash")) {
            throw new IllegalStateException("the core fails after making the leg");
        }
        calls.add(call);
        call.attached.complete(true);
        if (script.startsWith("refuse-")) {
            call.release(Cause.valueOf(script.substring("refuse-".length())));
        } else {
            loop.execute(script.equals("ring") ? call.leg::ring : call.leg::answer);
        }
    }

    @Override
    public List<Declaration> declarations() {
        return declarations;
    }

    @Override
    public boolean accepting() {
        return accepting;
    }
}
