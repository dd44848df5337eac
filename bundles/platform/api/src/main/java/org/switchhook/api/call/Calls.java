package org.switchhook.api.call;

import java.util.List;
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
}
