package org.switchhook.api.records;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.operations.OperationException;

/** The stored records, as a service of a plug-in: take it from {@code ActivePlugins}. Every method may block, and fails with an {@link OperationException}. */
@ProviderType
public interface Records {
    /** Some records, and where the next page begins: empty text after the last. */
    record Page(List<CallRecord> records, String next) {}

    /** One page. */
    Page find(RecordQuery query);

    /** Writes every page as CSV (RFC 4180) in which no cell is a formula, and tells how many records there were. */
    long export(RecordQuery query, Writer out) throws IOException;
}
