package org.switchhook.driver.modem.internal;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.device.ByteRing;
import org.switchhook.api.dialect.Declaration;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Exchange;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.driver.LegEvents;
import org.switchhook.api.driver.LegFactory;
import org.switchhook.api.driver.MediaPath;
import org.switchhook.api.driver.MediaSink;
import org.switchhook.api.server.Plugins;
import org.switchhook.codec.g711.internal.MuLaw;
import org.switchhook.codec.pcm.internal.Pcm8;
import org.switchhook.testkit.Eventually;

/** The core's side of calls: it notes what the driver reports, and moves audio once a frame. */
final class FakeCall implements Exchange, AutoCloseable {
    final List<String> reports = new CopyOnWriteArrayList<>();
    final List<CallOffer> offers = new CopyOnWriteArrayList<>();
    final ByteRing toSay = new ByteRing(1 << 16);
    final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    volatile Leg leg;
    volatile boolean refuses;

    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private volatile MediaPath path;

    FakeCall() {
        var unused = clock.scheduleAtFixedRate(this::exchangeFrame, 0, 20, TimeUnit.MILLISECONDS);
    }

    LegEvents events() {
        Plugins codecs = new Plugins() {
            @Override
            public <T> List<T> all(Class<T> contract) {
                return Stream.of(new MuLaw(), new Pcm8()).map(contract::cast).toList();
            }
        };
        return proxy(LegEvents.class, (method, arguments) -> {
            if (method.equals("mediaChanged")) {
                path = (MediaPath) arguments[0];
            } else if (!method.equals("plugins")) {
                reports.add(arguments == null ? method : method + " " + arguments[0]);
            }
            return codecs;
        });
    }

    void await(String report) {
        Eventually.holds("the driver reports " + report, () -> reports.contains(report));
    }

    void release() {
        path = null;
        leg.release(Cause.NORMAL);
    }

    @Override
    public void offer(CallOffer offer, LegFactory factory) throws CallRefusedException {
        offers.add(offer);
        if (refuses) {
            throw new CallRefusedException(Cause.NOT_FOUND, "there is no such script");
        }
        leg = factory.create(events());
    }

    @Override
    public List<Declaration> declarations() {
        return List.of();
    }

    @Override
    public boolean accepting() {
        return true;
    }

    @Override
    public void close() {
        clock.shutdownNow();
    }

    private void exchangeFrame() {
        MediaPath current = path;
        if (current != null) {
            current.receive(proxy(MediaSink.class, (method, arguments) -> {
                heard.write((byte[]) arguments[0], (int) arguments[1], (int) arguments[2]);
                return true;
            }));
            byte[] frame = new byte[160];
            Arrays.fill(frame, (byte) (current.format().codec().name().equals("pcmu") ? 0xFF : 0x80));
            toSay.take(frame, 0, frame.length);
            current.send(frame, 0, frame.length);
        }
    }

    private static <T> T proxy(Class<T> contract, BiFunction<String, Object[], Object> calls) {
        return contract.cast(Proxy.newProxyInstance(
                contract.getClassLoader(),
                new Class<?>[] {contract},
                (self, method, arguments) -> calls.apply(method.getName(), arguments)));
    }
}
