package org.switchhook.core.line;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.switchhook.core.media.MediaRelay;

/** What two joined calls share. Each uses its own end on its own loop. */
public final class Bridge {
    private final End joiner = new End();
    private final End waiter = new End();
    private boolean parted;

    /** What one call learns from the other; its methods are called on that call's own loop. */
    interface Party {
        void parted(String reason);

        void relay(char key, boolean alreadyInAudio);

        /** The other call's far end has put it on hold, or taken it back. */
        void held(boolean held);
    }

    final class End {
        private final MediaRelay outward = new MediaRelay();
        private volatile String callId = "";
        private volatile @Nullable Consumer<Consumer<Party>> mailbox;

        /** Takes this end, unless the bridge is already over. */
        boolean occupy(String id, Executor loop, Party party) {
            synchronized (Bridge.this) {
                if (!parted) {
                    callId = id;
                    mailbox = message -> loop.execute(() -> message.accept(party));
                }
                return !parted;
            }
        }

        MediaRelay outward() {
            return outward;
        }

        MediaRelay inward() {
            return other().outward;
        }

        String peerId() {
            return other().callId;
        }

        void tellPeer(Consumer<Party> message) {
            Consumer<Consumer<Party>> theirs = other().mailbox;
            if (theirs != null) {
                theirs.accept(message);
            }
        }

        void part(String reason) {
            synchronized (Bridge.this) {
                if (parted) {
                    return;
                }
                parted = true;
            }
            tellPeer(peer -> peer.parted(reason));
        }

        private End other() {
            return equals(joiner) ? waiter : joiner;
        }
    }

    End joiner() {
        return joiner;
    }

    End waiter() {
        return waiter;
    }
}
