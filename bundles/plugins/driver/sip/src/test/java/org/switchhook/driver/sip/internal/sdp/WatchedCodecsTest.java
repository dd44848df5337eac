package org.switchhook.driver.sip.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.codec.RtpFormat;
import org.switchhook.driver.sip.internal.DescribedCodec;
import org.switchhook.testkit.FakeServer;

class WatchedCodecsTest {
    private final WatchedCodecs codecs = new WatchedCodecs(FakeServer.LANES);
    private final Codec sound = DescribedCodec.ALL.get(0);
    private final RtpFormat format = sound.rtpFormats().get(0);
    private final Set<Thread> askers = ConcurrentHashMap.newKeySet();
    private final AtomicInteger negotiations = new AtomicInteger();
    private final Semaphore hang = new Semaphore(0);
    private final Codec hanging = (Codec) Proxy.newProxyInstance(
            Codec.class.getClassLoader(), new Class<?>[] {Codec.class}, (codec, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                    return method.getName().equals("hashCode") ? (Object) 1 : (Object) (arguments[0] instanceof Proxy);
                }
                askers.add(Thread.currentThread());
                if (method.getName().equals("negotiate") && negotiations.incrementAndGet() > 1) {
                    hang.acquireUninterruptibly();
                }
                return method.invoke(sound, arguments);
            });

    @Test
    void aCodecThatHangsIsAskedOnceAndLeftOutUntilItReturns() throws InterruptedException {
        Candidate candidate = Candidate.inOrder(codecs, List.of(hanging), List.of("*"), List.of())
                .get(0);
        assertThat(candidate.available()).isTrue();
        assertThat(candidate.negotiate("")).isPresent().isEqualTo(candidate.negotiate(""));

        assertThat(candidate.negotiate("a=1")).isEmpty();
        assertThat(candidate.negotiate("a=2")).isEmpty();
        assertThat(negotiations).hasValue(2);
        assertThat(candidate.available()).isFalse();
        assertThat(codecs.negotiate(sound, format, "")).isPresent();
        assertThat(askers).doesNotContain(Thread.currentThread());

        hang.release();
        for (int looks = 0; looks < 1000 && !candidate.available(); looks++) {
            Thread.sleep(20);
        }
        assertThat(candidate.available()).isTrue();
    }
}
