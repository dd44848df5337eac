package org.switchhook.driver.modem.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.Cause;
import org.switchhook.api.device.Device;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.server.Home;
import org.switchhook.testkit.Eventually;
import org.switchhook.testkit.FakeServer;
import org.switchhook.testkit.devices.ModemEmulator;
import org.switchhook.testkit.devices.ModemEmulator.Model;

/** The driver against emulated modems, through the real jSerialComm. */
@Timeout(120)
class ModemTest {
    private static final Duration FLASH = Duration.ofMillis(300);

    private final FakeCall call = new FakeCall();

    @TempDir
    Path home;

    private ModemDriver driver;
    private ModemEmulator modem;
    private Device device;

    @AfterEach
    void unplug() {
        Optional.ofNullable(call.leg).ifPresent(leg -> call.release());
        Optional.ofNullable(device).ifPresent(Device::close);
        modem.close();
        call.close();
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aCallIsAnsweredAndCarriesEveryByteAndKeyBothWays(Model model) throws IOException {
        plug(model);
        modem.line().splitWrites();
        modem.ring("DATE = 1224", "NMBR = 5550100", "NAME=ADA L");
        pickUp();
        assertThat(call.offers)
                .singleElement()
                .extracting(CallOffer::dialed, CallOffer::caller, CallOffer::display)
                .containsExactly("line", "5550100", "ADA L");

        byte[] audio = new byte[800];
        IntStream.range(0, audio.length).forEach(i -> audio[i] = (byte) (i % 7 < 3 ? 0x10 : i));
        call.toSay.offer(audio, 0, audio.length);
        Eventually.holds("the caller hears it", () -> holds(modem.heard(), audio));
        Eventually.holds("the modem listens", () -> modem.stream().equals(model == Model.CONEXANT ? "VTR" : "VRX"));
        modem.say(audio);
        Eventually.holds("the call hears it", () -> holds(call.heard.toByteArray(), audio));
        "55#A".chars().forEach(key -> modem.press((char) key));
        modem.codes("Z?cb");

        call.await("hungUp NORMAL");
        assertThat(call.reports)
                .containsExactly(
                        "rang",
                        "answered",
                        "keyPressed 5",
                        "keyPressed 5",
                        "keyPressed #",
                        "keyPressed a",
                        "noticed TONE",
                        "hungUp NORMAL");
        awaitIdle();
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void anExtensionAndTheCallersHangUpAreReported(Model model) throws IOException {
        plug(model);
        modem.ring("NMBR = 5550100");
        pickUp();
        Eventually.holds("the modem listens", () -> modem.stream().matches("VTR|VRX"));
        modem.codes("P");
        call.await("noticed PICKUP");
        // A break just after the answer is the line settling.
        Eventually.holds("the break ends the call", () -> {
            modem.codes("l");
            return call.reports.contains("hungUp NORMAL");
        });
    }

    @Test
    void aModemLeftStreamingIsRecoveredAndLostBytesAreMadeUpFor() throws IOException {
        modem = new ModemEmulator(home.resolve("modem"), Model.CONEXANT);
        modem.leaveStreaming();
        build("callerid=no");
        assertThat(modem.isOffHook()).isFalse();

        modem.line().loseInput(3);
        modem.ring();
        pickUp();
        modem.line().loseInput(0);
        modem.line().loseOutput(0);
        call.release();
        Eventually.holds(
                "it is on hook", () -> !modem.isOffHook() && device.health().inUse() == 0);
        assertThat(device.health().errors()).isPositive();
        assertThat(device.health().fault()).isEmpty();
    }

    @Test
    void aWithheldNumberIsUnknownAndACallerWhoGivesUpIsNoticed() throws IOException {
        plug(Model.USR, "ringgap=2");
        modem.ring("NMBR=P", "NAME=O");
        call.await("hungUp CANCELLED");

        assertThat(call.offers)
                .singleElement()
                .extracting(CallOffer::caller, CallOffer::display, offer -> offer.attribute("info"))
                .containsExactly("", "", "line private");
        assertThat(modem.commands()).doesNotContain("AT+VLS=1");
    }

    @Test
    void withoutAnIdTheCallComesAtALaterRingAndARefusedOneIsTriedAgain() throws IOException {
        plug(Model.CONEXANT);
        call.refuses = true;
        Eventually.holds("it is offered", () -> ringAndCount() == 1);
        call.refuses = false;
        Eventually.holds("it is offered again", () -> ringAndCount() == 2);
        pickUp();

        assertThat(call.reports).startsWith("rang", "rang", "rang");
    }

    @ParameterizedTest
    @CsvSource({"BUSY,BUSY", "NO ANSWER,NO_ANSWER", "NO DIALTONE,UNAVAILABLE"})
    void anOutgoingCallThatFailsSaysWhy(String result, String cause) throws Exception {
        plug(Model.USR);
        modem.answerDiallingWith(result);
        place("555-0100");

        call.await("hungUp " + cause);
        assertThat(modem.commands()).contains("ATDT5550100");
        awaitIdle();
    }

    @Test
    void anOutgoingCallHoldsTheLineAndCanBeGivenUp() throws Exception {
        plug(Model.CONEXANT);
        modem.answerDiallingWith("");
        assertThatThrownBy(() -> place("1@other")).hasMessageContaining("no modem called other");
        place("1@line");
        Eventually.holds("it dials", modem::isOffHook);
        assertThatThrownBy(() -> place("2")).hasMessageContaining("no modem is free");

        call.release();
        awaitIdle();
    }

    @Test
    void theTonesAfterAFlashAreNotAHangUpButThoseAfterDiallingAre() throws Exception {
        plug(Model.CONEXANT);
        modem.answerDiallingWith("VCON");
        place("1");
        call.await("answered");

        assertThat(call.leg.flash(FLASH, Duration.ZERO).toCompletableFuture().get())
                .isEqualTo(Cause.NORMAL);
        assertThat(call.leg.dial("22").toCompletableFuture().get()).isEqualTo(Cause.NORMAL);
        assertThat(call.leg.transfer("3#", "!").toCompletableFuture().get()).isEqualTo(Cause.NORMAL);
        assertThat(call.leg.dial("4").toCompletableFuture().get()).isEqualTo(Cause.NORMAL);
        assertThat(modem.commands())
                .containsSubsequence("AT+VTR", "AT+VTS={!,30}", "ATDT22", "AT+VTS={!,50}", "AT+VTS=3,#");
        assertThat(call.reports).containsExactly("answered");
        modem.codes("d");
        call.await("hungUp NORMAL");
    }

    @ParameterizedTest
    @ValueSource(strings = {"silence=1", "limit=1"})
    void aCallThatNoToneEndsIsEndedByTheClock(String setting) throws Exception {
        plug(Model.CONEXANT, setting);
        place("1");

        call.await("hungUp TIMEOUT");
        awaitIdle();
    }

    @ParameterizedTest
    @ValueSource(strings = {"vanished", "stalled"})
    void aModemThatFailsEndsItsCallAndSaysHow(String how) throws Exception {
        plug(Model.CONEXANT);
        place("1");
        call.await("answered");
        modem.line().stall(true);
        if (how.equals("vanished")) {
            modem.close();
        }

        call.await("hungUp FAILURE");
        assertThat(device.health().fault()).get().asString().contains(home + "/modem has " + how);
    }

    private int ringAndCount() {
        modem.ring();
        return call.offers.size();
    }

    private void pickUp() {
        Eventually.holds("the call is offered", () -> call.leg != null);
        call.leg.answer();
        call.await("answered");
    }

    private void place(String destination) throws CallRefusedException {
        call.leg = driver.place(new CallOffer("", "", "", Map.of(CallOffer.DESTINATION, destination)), call.events());
    }

    private void awaitIdle() {
        Eventually.holds(
                "it is set up for the next call",
                () -> modem.awaitsCalls() && device.health().inUse() == 0);
    }

    private void plug(Model model, String... settings) throws IOException {
        modem = new ModemEmulator(home.resolve("modem"), model);
        build(settings);
    }

    private void build(String... settings) throws IOException {
        Map<String, String> values =
                new HashMap<>(Map.of("tty", modem.line().path().toString()));
        Stream.of(settings).map(setting -> setting.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        driver = new ModemDriver(new Home(home), FakeServer.LANES);
        driver.start(call);
        device = driver.build("line", values);
    }

    private static boolean holds(byte[] all, byte[] part) {
        return new String(all, ISO_8859_1).contains(new String(part, ISO_8859_1));
    }
}
