package dev.engel.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Something a user should know about data, estimates or a simulation, as whole sentences.
 *
 * @param symptom what was found
 * @param remedy what to try; may be empty
 * @param unsoundStage the stage whose estimates are the cause, if they are irregular or poorly determined
 * @param fixes remedies that a program can apply, each on its own
 */
public record Finding(
        Severity severity, String symptom, String remedy, Optional<String> unsoundStage, List<Fix> fixes) {
    /** How much it matters, the gravest first. */
    public enum Severity {
        FAILURE,
        WARNING,
        NOTE
    }

    public Finding(Severity severity, String message) {
        this(severity, message, "", Optional.empty());
    }

    public Finding(Severity severity, String symptom, String remedy, Optional<String> unsoundStage) {
        this(severity, symptom, remedy, unsoundStage, List.of());
    }

    public Finding with(Fix fix) {
        return new Finding(
                severity,
                symptom,
                remedy,
                unsoundStage,
                Stream.concat(fixes.stream(), Stream.of(fix)).distinct().toList());
    }

    public String message() {
        return remedy.isEmpty() ? symptom : symptom + " " + remedy;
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

    /** A warning that is one of the many signs of a stage's unsound estimates. A report gathers them. */
    public static Finding unsound(String stage, String symptom, String remedy) {
        return new Finding(Severity.WARNING, symptom, remedy, Optional.of(stage));
    }
}
