package org.switchhook.api.call;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Music on hold, published as a service. The server plays it, so that all listeners share one encoding of each file. */
@ConsumerType
public interface Music {
    /** The class that is played where none is named. */
    String DEFAULT = "default";

    /** The class that is silence. */
    String NONE = "none";

    /**
     * The files of a class, in the order in which they are played. It may block.
     *
     * @param call the call that is to hear them, of which only the methods for any thread may be used
     */
    List<Path> tracks(Call call, String musicClass) throws IOException;
}
