package dev.engel.internal;

import java.util.List;

/** Something a user should know about data, estimates or a simulation, as whole sentences. */
public record Finding(Severity severity, String message) {
    /** How much it matters, the gravest first. */
    public enum Severity {
        FAILURE,
        WARNING,
        NOTE
    }

    public static boolean anyFailure(List<Finding> findings) {
        return findings.stream().anyMatch(finding -> finding.severity == Severity.FAILURE);
    }

    public static Finding failure(String message) {
        return new Finding(Severity.FAILURE, message);
    }

    public static Finding warning(String message) {
        return new Finding(Severity.WARNING, message);
    }

    public static Finding note(String message) {
        return new Finding(Severity.NOTE, message);
    }
}
