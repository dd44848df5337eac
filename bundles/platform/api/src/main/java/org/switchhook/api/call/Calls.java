package org.switchhook.api.call;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/** The live calls of this server; also a service. Any thread. */
@ProviderType
public interface Calls {
    /**
     * Runs a function on the loop of the call that has this id or timeslot number. The result fails with {@link
     * java.util.NoSuchElementException} if there is no such call.
     */
    <T> CompletionStage<T> withCall(String name, Function<Call, T> function);

    /**
     * The same for a function that leaves code behind, such as a source, a tap or a timer. The call keeps the plug-in that
     * wrote the function loaded until it ends, even one that came after the call began.
     */
    <T> CompletionStage<T> attach(String name, Function<Call, T> function);

    /** The names of the mixes that have members. */
    List<String> mixes();

    /** The members of a mix, in order of arrival. */
    List<MixMember> membersOf(String mix);

    /**
     * Plays a tone or an announcement to all who hear a mix, after those that are waiting.
     *
     * @param samples mono, and never changed afterwards
     * @return nothing if there is no such mix, or four sounds are already waiting; else whether it was played to its end, which
     *     is told on the mixer's loop, so follow it asynchronously
     */
    Optional<CompletionStage<Boolean>> playInMix(String mix, short[] samples, int rate);

    /** A new pipe. */
    AudioPipe newPipe();

    /**
     * Has the next call that comes for a secret name answered and given to a program. It is how one node lets another bring
     * a caller. The name can be used once, within 30 seconds.
     *
     * @param shownAs what operators see in place of a script's name
     * @return the name to dial
     * @throws IllegalStateException if 10,000 calls are already expected
     */
    String expect(String shownAs, Program program);
}
