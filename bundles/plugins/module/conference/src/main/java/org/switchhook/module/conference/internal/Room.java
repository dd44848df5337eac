package org.switchhook.module.conference.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.switchhook.api.call.Line;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.meeting.RoomListener;
import org.switchhook.api.meeting.RoomStatus;
import org.switchhook.api.server.FileName;

/**
 * One room. Its members are those of its mix, and the rest is in a map of the JDK's types, so that every version of this plug-in
 * sees the same. Whoever changes it holds {@link #lock()}, and does nothing else meanwhile.
 */
final class Room {
    static final int MOST_MEMBERS = 2000;

    /** The notes of a member; a flag is there or not. */
    static final String CALLER = "caller";

    static final String LABEL = "label";
    static final String ALIAS = "alias";
    static final String MODERATOR = "moderator";
    static final String STARTS = "starts";
    static final String MUTED = "muted";
    static final String HELD = "held";
    static final String KICKED = "kicked";
    static final String WATCHES_ANNOUNCEMENTS = "watches-announcements";

    /** Notes of a member: how many announcements it has yet to tell of. */
    static final String ANNOUNCED = "announced";

    static final String UNANNOUNCED = "unannounced";

    /** The flags of a room. */
    static final String STARTED = "started";

    static final String LOCKED = "locked";
    static final String ENDED = "ended";
    static final String TRANSFER = "transfer";
    static final String DIALLING = "dialling";

    private static final String ID = "id";
    private static final String NOTES = "notes";
    private static final String LIMIT = "limit";
    private static final String SEATS = "seats";
    private static final String FILE = "file";
    private static final String RECORDER = "recorder";

    final String name;
    private final RoomBook book;
    private final ConcurrentMap<String, Object> state;

    Room(RoomBook book, String name, ConcurrentMap<String, Object> state) {
        this.book = book;
        this.name = name;
        this.state = state;
    }

    static ConcurrentMap<String, Object> newState(int limit) {
        return new ConcurrentHashMap<>(Map.of(
                ID,
                UUID.randomUUID().toString().replace("-", ""),
                NOTES,
                new ConcurrentHashMap<String, String>(),
                LIMIT,
                limit > 0 ? Math.min(limit, MOST_MEMBERS) : MOST_MEMBERS,
                SEATS,
                new AtomicInteger()));
    }

    static boolean is(MixMember member, String flag) {
        return member.notes().containsKey(flag);
    }

    static void mark(MixMember member, String flag, boolean set) {
        member.notes().compute(flag, (same, old) -> set ? "" : null);
    }

    static RoomStatus.Member describe(MixMember member) {
        return new RoomStatus.Member(
                member.callId(),
                member.notes().getOrDefault(CALLER, ""),
                member.notes().getOrDefault(LABEL, ""),
                is(member, MODERATOR),
                is(member, MUTED),
                is(member, HELD),
                member.isTalking());
    }

    Object lock() {
        return book.lock();
    }

    String id() {
        return value(ID, String.class);
    }

    /** A room that has ended and one of its name that has begun have mixes of their own. */
    String mix() {
        return "room:" + id();
    }

    int limit() {
        return value(LIMIT, Integer.class);
    }

    /** Counts those who have yet to say that they have left, which a member that has hung up does a moment later. */
    AtomicInteger seats() {
        return value(SEATS, AtomicInteger.class);
    }

    @SuppressWarnings("unchecked") // newState put it there.
    ConcurrentMap<String, String> notes() {
        return value(NOTES, ConcurrentMap.class);
    }

    boolean is(String flag) {
        return state.containsKey(flag);
    }

    void mark(String flag, boolean set) {
        state.compute(flag, (same, old) -> set ? "" : null);
    }

    List<MixMember> members() {
        return book.calls.membersOf(mix());
    }

    /** By its call's id, its alias or its label. */
    Optional<MixMember> member(String wanted) {
        return members().stream()
                .filter(member -> wanted.equals(member.callId())
                        || wanted.equals(member.notes().get(ALIAS))
                        || wanted.equals(member.notes().get(LABEL)))
                .filter(member -> !wanted.isEmpty())
                .findFirst();
    }

    /** Has one member tell how an announcement has ended. */
    void announced(boolean played) {
        members().stream()
                .filter(member -> is(member, WATCHES_ANNOUNCEMENTS))
                .findFirst()
                .ifPresent(member -> {
                    member.notes()
                            .merge(
                                    played ? ANNOUNCED : UNANNOUNCED,
                                    "1",
                                    (count, one) -> Integer.toString(Integer.parseInt(count) + 1));
                    book.nudges.nudge(member.callId());
                });
    }

    void nudgeAll() {
        members().forEach(member -> book.nudges.nudge(member.callId()));
    }

    /** @param by see {@link RoomListener.Event#ENDED_BY} */
    void end(String by) {
        if (!is(ENDED)) {
            mark(ENDED, true);
            if (!by.isEmpty()) {
                notes().put(RoomListener.Event.ENDED_BY, by);
            }
            book.forget(name, state);
            nudgeAll();
        }
    }

    /** The room of a warm transfer ends with its last pair, and holds nobody who would leave another alone. */
    void settleTransfer() {
        List<MixMember> members = members();
        if (members.size() + (is(DIALLING) ? 1 : 0) < 2) {
            end("");
        } else if (!is(DIALLING)
                && members.stream().filter(member -> !is(member, HELD)).count() < 2) {
            releaseHolds();
        }
    }

    void releaseHolds() {
        members().forEach(member -> mark(member, HELD, false));
        nudgeAll();
    }

    /** Has the members record the room, unless they do. */
    void record(String file) {
        if (state.putIfAbsent(FILE, file) == null) {
            state.remove(RECORDER);
            nudgeAll();
        }
    }

    void stopRecording() {
        state.remove(FILE);
        recorder().ifPresent(Recorder::stop);
    }

    Optional<Recorder> recorder() {
        return Optional.ofNullable((Recorder) state.get(RECORDER));
    }

    boolean isRecorded() {
        return is(FILE);
    }

    /** Begins the recording that is due, or lists the one under way in a member's record. One that has failed is not begun again. */
    Optional<Recorder> joinRecording(Line line) {
        if (!is(FILE) || !is(STARTED)) {
            return Optional.empty();
        }
        if (recorder().filter(known -> !line.recorders().contains(known)).isPresent()) {
            state.remove(FILE);
            return Optional.empty();
        }
        state.put(RECORDER, line.recordMix(recordingName(value(FILE, String.class))));
        return recorder();
    }

    static FileName recordingName(String file) {
        return new FileName(file, "", "", "wav", "", "");
    }

    RoomStatus status() {
        List<RoomStatus.Member> members = members().stream()
                .filter(member -> !is(member, KICKED))
                .map(Room::describe)
                .toList();
        return new RoomStatus(
                name, members.size(), limit(), is(STARTED), is(LOCKED), (String) state.getOrDefault(FILE, ""), members);
    }

    private <T> T value(String key, Class<T> type) {
        return type.cast(requireNonNull(state.get(key), key));
    }
}
