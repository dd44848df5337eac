package org.switchhook.module.conference.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.meeting.RoomStatus;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.api.server.MemoryBudget;
import org.switchhook.standalone.Hummer;

class RoomsTest extends ConferenceTests {

    private static final String ENDINGS =
            "slog out\nsleep 60\n@room:kicked\nslog kicked\nexit\n@room:ended\nslog ended\nexit\n^error\nslog %script.error\n";

    private Hummer enter(int hertz, String options) throws Exception {
        save("s" + hertz, "use conference\nconference board " + options + "\n" + ENDINGS);
        return bench.hum("s" + hertz, hertz, "");
    }

    private RoomStatus order(Rooms.Order order, String argument) {
        return bench.resultOf(rooms.order("board", order, argument));
    }

    @Test
    void guestsHearMusicUntilAModeratorComesAndAreSentOutWhenTheLastGoes() throws Exception {
        Hummer ann = enter(400, "role=guest");
        Hummer bob = enter(700, "role=guest");
        assertThat(ann.hears(MUSIC)).isGreaterThan(3500);
        assertThat(ann.hearsOf(bob)).isEmpty();

        Hummer chair = enter(1000, "role=moderator");
        Hummer deputy = enter(1200, "role=moderator muted=yes");
        assertThat(ann.hearsOf(ann, bob, chair, deputy)).containsExactly(bob, chair);
        assertThat(ann.hears(MUSIC)).isLessThan(50);
        assertThat(order(Rooms.Order.SHOW, "").members())
                .extracting(RoomStatus.Member::talking)
                .containsExactly(true, true, true, false);

        bench.hangUp(chair);
        assertThat(ann.hearsOf(bob)).containsExactly(bob);
        bench.hangUp(deputy);
        assertThat(bench.logs).containsExactly("ended", "ended");
        assertThat(rooms.list()).isEmpty();
    }

    @Test
    void aMemberIsMutedHeldAndKickedByItsLabel() throws Exception {
        Hummer ann = enter(400, "");
        Hummer bob = enter(700, "label=bob");
        order(Rooms.Order.MUTE, "bob");
        assertThat(ann.hearsOf(bob)).isEmpty();
        assertThat(bob.hearsOf(ann)).containsExactly(ann);

        order(Rooms.Order.UNMUTE, bob.id);
        order(Rooms.Order.HOLD, "bob");
        assertThat(bob.hears(MUSIC)).isGreaterThan(3500);
        assertThat(bob.hearsOf(ann)).isEmpty();
        assertThat(ann.hearsOf(bob)).isEmpty();

        order(Rooms.Order.UNHOLD, "bob");
        assertThat(ann.hearsOf(bob)).containsExactly(bob);
        assertThat(order(Rooms.Order.KICK, "bob").size()).isEqualTo(1);
        assertThat(bench.logs).containsExactly("kicked");
    }

    @Test
    void aFullLockedUnknownOrBadlyNamedRoomIsAnErrorOfTheScript() throws Exception {
        enter(300, "create=no");
        enter(400, "limit=3 label=ann");
        enter(450, "label=ann");
        order(Rooms.Order.LOCK, "");
        enter(500, "");
        enter(600, "role=moderator");
        order(Rooms.Order.UNLOCK, "");
        enter(700, "");
        enter(800, "");
        save("long", "use conference\nconference " + "x".repeat(129) + "\n" + ENDINGS);
        bench.hum("long", 900, "");
        save("other", "use conference\nroom.lock name=other\n" + ENDINGS);
        bench.hum("other", 900, "");
        assertThat(bench.logs)
                .containsExactly(
                        "room-unknown", "room-invalid", "room-locked", "room-full", "room-invalid", "room-unknown");
    }

    @Test
    void aKeyRunsTheMembersOwnHandlerWhileItStaysInTheRoom() throws Exception {
        Hummer ann = enter(400, "");
        save("keys", """
                use conference
                conference board
                exit
                ^1
                    room.mute
                    room.size %size
                    slog %room.name " " %size
                    restart
                ^2
                    room.leave
                    sleep 60
                """);
        Hummer bob = bench.hum("keys", 700, "(3)1(4)2");
        assertThat(ann.hearsOf(bob)).containsExactly(bob);
        bench.pass(3);
        assertThat(bench.logs).containsExactly("board 2");
        assertThat(ann.peak()).isLessThan(50);
        assertThat(bob.hearsOf(ann)).containsExactly(ann);
        bench.pass(4);
        assertThat(order(Rooms.Order.SHOW, "").size()).isEqualTo(1);
    }

    @Test
    void aMemberWhoIsKickedWhileInAHandlerDoesNotComeBack() throws Exception {
        enter(400, "");
        save("keys", "use conference\nconference board\n^1\nsleep 5\nrestart\n@room:kicked\nslog kicked\n");
        order(Rooms.Order.KICK, bench.hum("keys", 700, "(1)1").id);
        bench.pass(5);
        assertThat(bench.logs).containsExactly("kicked");
    }

    @Test
    void tonesAndAnnouncementsAreHeardByAll() throws Exception {
        bench.tone("prompts/en_us/default/notice.wav", 1100, 3);
        Hummer ann = enter(400, "muted=yes");
        enter(700, "muted=yes");
        int before = ann.heard.size();
        enter(800, "muted=yes tones=no");
        assertThat(ann.heard.subList(before, ann.heard.size())).allMatch(sample -> Math.abs(sample) < 50);
        before = ann.heard.size();
        Hummer bob = enter(900, "muted=yes");
        assertThat(Hummer.amplitudeIn(ann.heard.subList(before, before + 4000), 784))
                .isGreaterThan(300);

        order(Rooms.Order.ANNOUNCE, "notice");
        assertThat(List.of(ann.hears(1100), bob.hears(1100))).allMatch(level -> level > 3500);
        assertThatThrownBy(() -> order(Rooms.Order.ANNOUNCE, "absent"))
                .hasMessageContaining("there is no prompt absent");
    }

    @Test
    void anAnnouncementCountsAgainstTheBudgetUntilItsRoomEnds() throws Exception {
        bench.tone("prompts/en_us/default/notice.wav", 1100, 20);
        Hummer ann = enter(400, "music=none");
        MemoryBudget budget = bench.resultOf(
                bench.simulation.calls().withCall(ann.id, call -> call.server().memory()));

        order(Rooms.Order.ANNOUNCE, "notice");
        assertThat(budget.holdings()).anyMatch(holding -> holding.consumer().contains("announcement"));
        order(Rooms.Order.END, "");
        bench.pass(1);
        assertThat(budget.holdings()).noneMatch(holding -> holding.consumer().contains("announcement"));
    }

    @Test
    void theRecordingOfARoomOutlastsTheMemberWhoBeganIt() throws Exception {
        Hummer ann = enter(400, "record=rooms/board");
        Hummer bob = enter(700, "");
        enter(1000, "");
        bench.hangUp(ann);
        order(Rooms.Order.PAUSE_RECORDING, "");
        order(Rooms.Order.RESUME_RECORDING, "");
        bench.pass(1);
        order(Rooms.Order.END, "");

        List<Short> samples = bench.recorded("rooms/board.wav", 0);
        assertThat(samples.size()).isCloseTo(9 * 8000, within(1000));
        assertThat(Hummer.amplitudeIn(samples.subList(8000, 16_000), ann.hertz)).isGreaterThan(3800);
        assertThat(samples.subList(49_000, 55_000)).containsOnly((short) 0);
        assertThat(Hummer.amplitudeIn(samples.subList(60_000, 68_000), bob.hertz))
                .isGreaterThan(3800);
    }

    @Test
    void somebodyIsCalledIntoARoom() throws Exception {
        Hummer ann = enter(400, "");
        Hummer bob = bench.answering(700, "");
        order(Rooms.Order.DIAL, "700");
        bench.pass(3);
        assertThat(ann.hearsOf(bob)).containsExactly(bob);
    }

    @Test
    void aRoleThatDoesNotExistIsRefusedWhenCompiling() throws Exception {
        assertThat(bench.save("bad.scr", "use conference\nconference board role=boss\n"))
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .contains("member, guest, moderator");
    }
}
