package org.switchhook.testkit;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.LegFactory;
import org.switchhook.api.loop.EventLoop;

/** The core as one version of a driver sees it. It answers every call, or refuses every one. */
final class AnsweringExchange implements Exchange {
    final List<AnsweredCall> calls = new CopyOnWriteArrayList<>();
    volatile boolean refusing;
    volatile boolean hasRefused;

    private final EventLoop loop;
    private final List<Codec> codecs;

    private final AtomicReference<@Nullable Throwable> fault;

    AnsweringExchange(EventLoop loop, List<Codec> codecs, AtomicReference<@Nullable Throwable> fault) {
        this.fault = fault;
        this.loop = loop;
        this.codecs = codecs;
    }

    @Override
    public void offer(CallOffer offer, LegFactory factory) throws CallRefusedException {
        if (refusing) {
            hasRefused = true;
            throw new CallRefusedException(Cause.NOT_FOUND, "there is no script " + offer.dialed());
        }
        AnsweredCall call = new AnsweredCall(loop, codecs, fault);
        try {
            call.answer(factory.create(call));
        } catch (RuntimeException | Error e) {
            threw(e);
            throw e;
        }
        calls.add(call);
    }

    @Override
    public void threw(Throwable failure) {
        fault.compareAndSet(null, failure);
    }

    /** Waits for a condition, but fails as soon as the driver has thrown. */
    void await(String what, BooleanSupplier condition) {
        AnsweredCall.await(what, condition, loop, fault);
    }

    @Override
    public List<Declaration> declarations() {
        return List.of();
    }

    @Override
    public boolean accepting() {
        return true;
    }
}
