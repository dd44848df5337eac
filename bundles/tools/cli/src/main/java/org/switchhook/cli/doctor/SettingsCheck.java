package org.switchhook.cli.doctor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.switchhook.api.doctor.Check;
import org.switchhook.api.doctor.Examination;
import org.switchhook.api.doctor.Finding;
import org.switchhook.config.Declaration;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.Fault;
import org.switchhook.config.IniFile;
import org.switchhook.config.Migration;
import org.switchhook.config.Schema;
import org.switchhook.config.ServerKeys;

/** Reads each {@code .cfg} file, the groups of timeslots and the devices as their bundles have declared them. */
final class SettingsCheck implements Check {
    /** Those of all installed bundles, by the names of their files. */
    static List<Schema> schemas() {
        return Declaration.seenBy(SettingsCheck.class.getClassLoader()).stream()
                .sorted(Comparator.comparing(Schema::file).thenComparing(Schema::heading))
                .toList();
    }

    @Override
    public String subject() {
        return "settings";
    }

    @Override
    public List<Finding> examine(Examination examination) {
        Path etc = examination.home().etc();
        List<Fault> faults = new ArrayList<>();
        for (Schema schema : schemas()) {
            if (schema.pid().isPresent()) {
                List<IniFile.Entry> entries =
                        new ArrayList<>(IniFile.read(etc.resolve(schema.file()), IniFile.Syntax.CFG)
                                .entries());
                if (schema.equals(ServerKeys.SERVER)) {
                    entries.addAll(Migration.serverKeysToMove(etc));
                }
                faults.addAll(schema.read(entries, examination.environment(), schema.defaults())
                        .faults());
            } else if (schema.file().equals(Migration.GROUPS)) {
                faults.addAll(schema.faultsOfSections(IniFile.read(etc.resolve(schema.file()), IniFile.Syntax.CONF)));
            }
        }
        List<Finding> findings = new ArrayList<>();
        faults.forEach(fault -> findings.add(Finding.fault(fault.toString(), "correct it")));
        try {
            DeviceFiles.unknownKeys(DeviceFiles.read(etc), schemas())
                    .forEach(fault -> findings.add(Finding.fault(fault, "correct it")));
        } catch (IOException e) {
            findings.add(Finding.fault(String.valueOf(e.getMessage()), "correct it"));
        }
        return findings.isEmpty() ? List.of(Finding.ok("all keys are known, and their values sound")) : findings;
    }
}
