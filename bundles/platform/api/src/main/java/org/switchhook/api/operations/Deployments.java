package org.switchhook.api.operations;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What an operator decides about the versions of plug-ins, as a service. Each method returns once its decision is in effect,
 * or fails with an {@link OperationException}, and its result is one sentence that says what now holds. A decision outlasts
 * a restart. A plug-in is named in full, or by the end of its name.
 */
@ProviderType
public interface Deployments {
    /** Gives the version in a jar a percentage of new calls, and every call from or to one of the numbers. */
    String trial(Path jar, int percent, List<String> numbers);

    /** Gives all new calls to the version on trial, or else to one that has been taken back. */
    String promote(String plugin);

    /** Ends a trial, or else takes back the active version of a plug-in or a KAR. */
    String rollback(String plugin);

    /** Puts the version in a jar in the place of an installed plug-in, for as long as that one is installed. */
    String update(long bundleId, Path jar);

    /** Whether a bundle is a plug-in. */
    boolean isPlugin(long bundleId);
}
