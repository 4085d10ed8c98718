package dev.engel.workflow;

import dev.engel.internal.Finding;
import java.util.Locale;

/** Something that a user should know about the data, the estimates or a simulation. */
public final class Diagnosis {
    private final Severity severity;
    private final String message;

    /** How much it matters, the gravest first. */
    public enum Severity {
        /** A part of the job has no result. */
        FAILURE,
        WARNING,
        NOTE
    }

    Diagnosis(Finding finding) {
        severity = Severity.valueOf(finding.severity().name());
        message = finding.message();
    }

    public Severity severity() {
        return severity;
    }

    /** Whole sentences, for people. The wording may change in any release. */
    public String message() {
        return message;
    }

    @Override
    public String toString() {
        return severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    }
}
