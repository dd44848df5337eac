package org.switchhook.module.conference.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.LineState;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Recorder;
import org.switchhook.api.event.EventType;
import org.switchhook.api.event.Fact;
import org.switchhook.api.event.Facts;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.RoomListener;
import org.switchhook.api.meeting.RoomListener.Change;
import org.switchhook.api.meeting.RoomListener.Departure;
import org.switchhook.api.meeting.RoomTerms;
import org.switchhook.api.meeting.RoomTerms.Trait;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.NodeLink;

/** One call's time in a room. It runs on the call's loop, and makes its own line follow what the room's state says. */
final class Seat implements Cancellable {
    private static final EventType JOINED = EventType.kept("room.joined");
    private static final EventType LEFT = EventType.kept("room.left");
    private static final Fact<String> HOW = Fact.text("how");
    private static final Duration BETWEEN_LOOKS_AT_SPEECH = Duration.ofMillis(200);

    private final RoomBook book;
    private final Call call;
    private final String name;
    private final RoomTerms terms;
    private final RoomListener listener;

    private @Nullable Place place;
    private Cancellable connection = () -> {};
    private Cancellable music = () -> {};
    private Cancellable coaching = () -> {};
    private Cancellable speechTimer = () -> {};
    private Optional<Recorder> recording = Optional.empty();
    private boolean over;
    private boolean muted;
    private boolean held;
    private boolean waiting;
    private boolean talking;
    private @Nullable String musicClass;
    private boolean coaches;

    private record Place(Room room, MixMember member, Optional<String> coached) {}

    Seat(RoomBook book, Call call, String name, RoomTerms terms, RoomListener listener) {
        this.book = book;
        this.call = call;
        this.name = name;
        this.terms = terms;
        this.listener = listener;
        muted = terms.has(Trait.MUTED);
        held = terms.has(Trait.HELD);
    }

    /** Enters the room on this node, and gives it unless the call is turned away. */
    Optional<Room> enter() {
        if (over || call.line().state() == LineState.HANGUP) {
            leave(Departure.LEFT);
            return Optional.empty();
        }
        Optional<Departure> refusal;
        boolean starts;
        synchronized (book.lock()) {
            Optional<Room> known = book.find(name);
            refusal = refusalOf(known);
            starts = refusal.isEmpty() && sitIn(known.orElseGet(() -> book.open(name, terms.limit())));
        }
        if (refusal.isPresent()) {
            leave(refusal.get());
            return Optional.empty();
        }
        Room room = requireNonNull(place).room();
        call.onEnd(this::cancel);
        call.publish(JOINED, name, Facts.NONE);
        tell(Change.JOINED);
        if (starts) {
            tell(Change.STARTED);
        }
        if (terms.has(Trait.ENTRY_TONE) && room.is(Room.STARTED)) {
            Chimes.entry(book.calls, room.mix());
        }
        Room.mark(
                requireNonNull(place).member(),
                Room.WATCHES_ANNOUNCEMENTS,
                listener.watchesAnnouncements(room.notes()));
        if (listener.watchesSpeech(room.notes())) {
            lookAtSpeech();
        }
        look();
        return Optional.of(room);
    }

    /** Goes to the room on another node. */
    void travel(String node, Supplier<CompletionStage<String>> invitation) {
        if (!over) {
            connection = NodeLink.open(call, node, invitation.get(), Departure.UNAVAILABLE, this::leave);
            call.onEnd(this::cancel);
        }
    }

    @Override
    public void cancel() {
        depart(Departure.LEFT);
    }

    void leave(Departure departure) {
        if (depart(departure)) {
            listener.left(departure);
        }
    }

    private Optional<Departure> refusalOf(Optional<Room> known) {
        if (known.isEmpty()) {
            return Optional.of(Departure.UNKNOWN)
                    .filter(unknown ->
                            terms.has(Trait.NEVER_OPENS) || !terms.coached().isEmpty());
        }
        Room room = known.get();
        if (room.is(Room.LOCKED) && !terms.has(Trait.MODERATOR)) {
            return Optional.of(Departure.LOCKED);
        }
        if (room.members().size() >= room.limit()) {
            return Optional.of(Departure.FULL);
        }
        boolean labelTaken =
                !terms.label().isEmpty() && room.member(terms.label()).isPresent();
        boolean nobodyToCoach =
                !terms.coached().isEmpty() && room.member(terms.coached()).isEmpty();
        return Optional.of(Departure.INVALID).filter(invalid -> labelTaken || nobodyToCoach);
    }

    /** Tells whether that has started the room. */
    private boolean sitIn(Room room) {
        Optional<String> coached = terms.coached().isEmpty()
                ? Optional.empty()
                : room.member(terms.coached()).map(MixMember::callId);
        MixMember member = call.line().joinMix(room.mix());
        member.notes().putAll(Map.of(Room.CALLER, party(), Room.LABEL, terms.label(), Room.ALIAS, terms.alias()));
        Room.mark(member, Room.MODERATOR, terms.has(Trait.MODERATOR));
        Room.mark(member, Room.STARTS, terms.has(Trait.STARTS));
        Room.mark(member, Room.MUTED, muted);
        Room.mark(member, Room.HELD, held);
        place = new Place(room, member, coached);
        connection = book.nudges.listen(call, this::look);
        room.seats().incrementAndGet();
        terms.notes().forEach(room.notes()::putIfAbsent);
        if (!terms.recording().isEmpty() && room.recorder().isEmpty()) {
            room.record(terms.recording());
        }
        if (room.is(Room.STARTED)
                || room.members().size() < 2
                || room.members().stream().noneMatch(other -> Room.is(other, Room.STARTS))) {
            return false;
        }
        room.mark(Room.STARTED, true);
        room.nudgeAll();
        return true;
    }

    private String party() {
        CallOffer offer = call.details().offer();
        return offer.isOutgoing() ? offer.dialed() : offer.caller();
    }

    private void look() {
        Place here = place;
        if (over || here == null) {
            return;
        }
        MixMember member = here.member();
        if (call.line().state() == LineState.HANGUP) {
            leave(Departure.LEFT);
            return;
        }
        if (Room.is(member, Room.KICKED) || here.room().is(Room.ENDED)) {
            leave(Room.is(member, Room.KICKED) ? Departure.KICKED : Departure.ENDED);
            return;
        }
        if (muted != Room.is(member, Room.MUTED)) {
            muted = !muted;
            tell(muted ? Change.MUTED : Change.UNMUTED);
        }
        if (held != Room.is(member, Room.HELD)) {
            held = !held;
            tell(held ? Change.HELD : Change.UNHELD);
        }
        tellCounted(member, Room.ANNOUNCED, Change.ANNOUNCED);
        tellCounted(member, Room.UNANNOUNCED, Change.ANNOUNCEMENT_FAILED);
        boolean started = here.room().is(Room.STARTED);
        route(here, started && !held);
        followRecording(here.room());
        if (waiting == started) {
            waiting = !started;
            listener.waiting(waiting);
        }
    }

    private void route(Place here, boolean takesPart) {
        boolean speaks = takesPart && !muted;
        here.member().setSpeaks(speaks && here.coached().isEmpty());
        here.member().setHears(takesPart);
        String wanted = takesPart ? null : held ? "" : terms.music();
        if (!Objects.equals(wanted, musicClass)) {
            musicClass = wanted;
            music.cancel();
            music = wanted == null ? () -> {} : call.line().playMusic(wanted);
        }
        if (here.coached().isPresent() && coaches != speaks) {
            coaches = speaks;
            coaching.cancel();
            coaching = speaks ? Supervisor.whisper(call, here.coached().get()) : () -> {};
        }
    }

    private void followRecording(Room room) {
        boolean first = false;
        synchronized (room.lock()) {
            if (room.isRecorded()
                    && !room.is(Room.ENDED)
                    && (recording.isEmpty() || !recording.equals(room.recorder()))) {
                try {
                    boolean none = room.recorder().isEmpty();
                    recording = room.joinRecording(call.line());
                    first = none && recording.isPresent();
                } catch (InvalidFileNameException e) {
                    room.stopRecording();
                    call.warn("the room is not recorded: " + e.getMessage());
                }
            }
        }
        if (first) {
            tell(Change.RECORDING_BEGAN);
        }
    }

    private void lookAtSpeech() {
        if (talking != requireNonNull(place).member().isTalking()) {
            talking = !talking;
            tell(talking ? Change.SPEECH_BEGAN : Change.SPEECH_ENDED);
        }
        speechTimer = call.after(BETWEEN_LOOKS_AT_SPEECH, this::lookAtSpeech);
    }

    /** Tells whether it had not left before. */
    private boolean depart(Departure departure) {
        if (over) {
            return false;
        }
        over = true;
        Stream.of(connection, music, coaching, speechTimer).forEach(Cancellable::cancel);
        if (place != null) {
            Room room = place.room();
            boolean last = vacate(room, place.member());
            call.publish(LEFT, name, Facts.of(HOW, Names.word(departure)));
            tell(Change.LEFT);
            if (last) {
                tell(Change.ENDED);
            } else if (terms.has(Trait.EXIT_TONE) && room.is(Room.STARTED) && !room.is(Room.ENDED)) {
                Chimes.exit(book.calls, room.mix());
            }
        }
        return true;
    }

    /** Tells whether it was the last. */
    private boolean vacate(Room room, MixMember member) {
        synchronized (room.lock()) {
            member.cancel();
            boolean last = room.seats().decrementAndGet() == 0;
            if (terms.has(Trait.ENDS)
                    || (terms.has(Trait.MODERATOR)
                            && room.members().stream().noneMatch(other -> Room.is(other, Room.MODERATOR)))) {
                room.end(terms.alias());
            } else if (last) {
                room.end("");
            } else if (room.is(Room.TRANSFER)) {
                room.settleTransfer();
            }
            return last;
        }
    }

    private void tellCounted(MixMember member, String note, Change change) {
        for (int left = Integer.parseInt(
                        Objects.requireNonNullElse(member.notes().remove(note), "0"));
                left > 0;
                left--) {
            tell(change);
        }
    }

    private void tell(Change change) {
        Place here = requireNonNull(place);
        listener.on(new RoomListener.Event(
                change,
                here.room().id(),
                Room.describe(here.member()),
                here.room().notes(),
                here.room().recorder()));
    }
}
