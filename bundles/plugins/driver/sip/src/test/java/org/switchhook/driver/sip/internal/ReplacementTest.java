package org.switchhook.driver.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.call.Cause;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.net.Datagram;
import org.switchhook.api.net.DatagramReceiver;
import org.switchhook.api.net.Sockets;
import org.switchhook.api.server.Server;
import org.switchhook.rtp.RtpSessions;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.FreePort;

class ReplacementTest extends DriverFixture {
    @Test
    void eachVersionKeepsItsOwnCallsAndTheNewestTakesNewOnes() throws IOException {
        startAtSpeed(25);
        Phone before = phone();
        before.call();
        FakeExchange oldCore = core;
        SipDriver old = driver;

        start();
        CompletableFuture<?> drained = old.retire().toCompletableFuture();
        Phone after = phone();
        after.call();

        assertThat(oldCore.calls).hasSize(1);
        assertThat(core.calls).hasSize(1);
        assertThat(after.handset.far).isNotEqualTo(before.handset.far);
        assertThat(before.invite(before.usualSdp("a=inactive")).status()).isEqualTo(200);
        assertThat(drained).isNotDone();
        Message goodbye = before.request("BYE");
        assertThat(goodbye.status()).isEqualTo(200);
        pause(200);
        before.sendRaw(before.lastRequest);
        assertThat(before.finalResponse("BYE"))
                .as("a late copy reaches the old version")
                .isEqualTo(goodbye);
        assertThat(drained).succeedsWithin(Eventually.LIMIT);

        old.deactivate();
        assertThat(after.request("BYE").status()).isEqualTo(200);
    }

    @Test
    void aSecondTryUnderTheCallIdOfARefusedCallReachesTheNewVersion() throws IOException {
        start();
        Phone phone = phone();
        assertThat(phone.invite(phone.sdp("119")).status()).isEqualTo(488);
        SipDriver old = driver;
        start();
        var unused = old.retire();
        phone.spelling = text -> text.startsWith("INVITE") ? text.replaceFirst("(To: <.*>);tag=\\w+", "$1") : text;
        phone.call();
        assertThat(core.calls).hasSize(1);
        assertThat(phone.request("BYE").status()).isEqualTo(200);
    }

    @Test
    void aRetiredVersionWithNoSuccessorAnswers503() throws IOException {
        start();
        assertThat(driver.retire().toCompletableFuture()).succeedsWithin(Eventually.LIMIT);
        assertThat(phone().invite("").status()).isEqualTo(503);
    }

    @Test
    void deactivationSendsTheByesThatAreStillOwed() throws IOException {
        start();
        Phone phone = phone();
        phone.send("INVITE", Phone.SDP, phone.usualSdp());
        phone.finalResponse("INVITE");
        core.last().release(Cause.UNAVAILABLE);
        core.last().awaitEnding();
        driver.deactivate();
        assertThat(phone.awaitBye().header("Call-ID")).isEqualTo(phone.callId);
        assertThat(FreePort.isFreeForUdp(port)).isTrue();
    }

    @Test
    void aTakenPortEndsTheStartWithOneSentence() throws IOException {
        closing(new DatagramSocket(port, LOOPBACK));
        assertThatThrownBy(this::start)
                .isInstanceOf(BindException.class)
                .hasMessage("Cannot listen on UDP port %d of 127.0.0.1: another program is using it.", port);
    }

    @Test
    void aChangedPortAppliesToNewCallsAndTheOldOneClosesAfterItsLast() throws IOException {
        startAtSpeed(50);
        Phone before = phone();
        before.call();
        int moved = FreePort.find();

        driver.modified(configuration("port", Integer.toString(moved)));

        assertThat(driver.addresses()).containsExactly("sip:%s@127.0.0.1:" + moved);
        phone(LOOPBACK, new InetSocketAddress(LOOPBACK, moved)).call();
        assertThat(phone().invite("").status()).isEqualTo(503);
        assertThat(before.request("BYE").status()).isEqualTo(200);
        Eventually.holds("the old port closes", () -> FreePort.isFreeForUdp(port));
    }

    @Test
    void aChangeToAllAddressesKeepsThePortAndTheCalls() throws IOException {
        start();
        Phone before = phone();
        before.call();
        driver.modified(configuration("address", "0.0.0.0"));
        assertThat(phone().call().text()).contains("c=IN IP4 127.0.0.1", "Contact: <sip:127.0.0.1:" + port);
        assertThat(before.request("BYE").status()).isEqualTo(200);
    }

    @Test
    void aChangeToATakenPortKeepsTheOldOne() throws IOException {
        start();
        int taken = closing(new DatagramSocket(0, LOOPBACK)).getLocalPort();
        driver.modified(configuration("port", Integer.toString(taken)));
        assertThat(driver.addresses()).containsExactly("sip:%s@127.0.0.1:" + port);
        phone().call();
    }

    @Test
    void theClassLoaderOfAVersionThatHasGoneIsCollected() throws Exception {
        WeakReference<ClassLoader> loader = callThroughAPrivateCopy();

        Eventually.holds("the class loader is collected", () -> {
            System.gc();
            return loader.get() == null;
        });
    }

    /** The copy is the first to use the socket and the loop, and so is what causes their threads to start. */
    private WeakReference<ClassLoader> callThroughAPrivateCopy() throws Exception {
        try (URLClassLoader loader = new PrivateCopy()) {
            Driver copy = (Driver) loader.loadClass(SipDriver.class.getName())
                    .getConstructor(Sockets.class, Server.class, Map.class)
                    .newInstance(sockets, server, configuration("peers", "192.0.2.1, 192.0.2.2"));
            FakeExchange exchange = new FakeExchange(loops.all().get(0));
            copy.start(exchange);
            // A successor that keeps the socket, and so its thread.
            var successor = closing(sockets.listen(new InetSocketAddress(LOOPBACK, port), new Bystander()));
            successor.retire();
            Phone phone = phone();
            phone.call();
            phone.handset.press(101, 1);
            exchange.last().awaitKeys("1");
            exchange.last().release(Cause.NORMAL);
            phone.accept(phone.awaitBye());
            copy.getClass().getMethod("deactivate").invoke(copy);
            return new WeakReference<>(loader);
        }
    }

    private static final class Bystander implements DatagramReceiver {
        @Override
        public boolean receiveIfOwned(Datagram datagram) {
            return false;
        }

        @Override
        public void receive(Datagram datagram) {
            throw new AssertionError("a retired receiver got a datagram");
        }
    }

    /** Loads the driver and its libraries afresh, as the core does for each version. */
    private static final class PrivateCopy extends URLClassLoader {
        PrivateCopy() {
            super(
                    Stream.of(SipDriver.class, RtpSessions.class)
                            .map(type ->
                                    type.getProtectionDomain().getCodeSource().getLocation())
                            .toArray(URL[]::new),
                    SipDriver.class.getClassLoader());
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (findResource(name.replace('.', '/') + ".class") == null) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }
}
