package org.switchhook.api.call;

import java.util.concurrent.ConcurrentMap;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.loop.Cancellable;

/**
 * One line's place in a mix, which lasts until it is cancelled or the line is released. The server keeps it, so every
 * version of a plug-in sees the same members. Any thread may call.
 */
@ProviderType
public interface MixMember extends Cancellable {
    /** The id of the call. */
    String callId();

    /** What the plug-in that runs the mix wants to remember of this member, such as its role. */
    ConcurrentMap<String, String> notes();

    /** Whether the others hear it, as they do at first. */
    boolean speaks();

    /** Mutes it, or lets it speak. */
    void setSpeaks(boolean speaks);

    /** Whether it hears the others, as it does at first. */
    boolean hears();

    /** Makes it deaf, or lets it hear. One who neither speaks nor hears only holds a place, and costs no audio work. */
    void setHears(boolean hears);

    /** Whether its voice is in the mix now. */
    boolean isTalking();
}
