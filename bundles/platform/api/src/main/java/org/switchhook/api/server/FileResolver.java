package org.switchhook.api.server;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Turns the names in scripts into paths that cannot leave the server's folders. */
@ProviderType
public interface FileResolver {
    /** The prefix of audio that all calls share and that can be made again, such as fixed speech. It outlasts them. */
    String CACHE = "cache:";

    /** Within the name of a file that may be played while it is written, so that it is no fault if it ends too soon. */
    String GROWING = ".growing.";

    /**
     * The existing file that a name means. Reads the disk, so it must not run on a loop.
     *
     * @throws InvalidFileNameException if the name is refused
     */
    Optional<Path> find(FileName name);

    /**
     * Where a file of that name is written. Under {@code files/} it reads the disk, to follow links.
     *
     * @throws InvalidFileNameException if the name is refused, or is a prompt's
     */
    Path forWriting(FileName name);

    /** Whether a voice library, written {@code language/name}, is installed. Reads the disk. */
    boolean hasVoice(String voice);

    /** The folders that hold voice libraries, in the order in which they are searched. */
    List<Path> promptRoots();

    /**
     * The folders in which the prompts of a voice are looked for, in order. They need not exist.
     *
     * @throws InvalidFileNameException if the voice is not written {@code language/name}
     */
    List<Path> foldersOfVoice(String voice);

    /**
     * A folder under {@code files/}, or {@code tmp:} or {@code ram:}. Under {@code files/} it reads the disk, to follow links.
     *
     * @throws InvalidFileNameException if the name is refused
     */
    Path folder(String name);
}
