package dev.engel.workflow.internal;

import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.StageDeclaration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each cause one warning: the signs that a stage's estimates are unsound stand together, with what to do about them. */
final class Causes {
    private static final int MAX_FIXES = 3;
    private static final Fix STANDARD_PRIORS = new Fix(Fix.Kind.ASSIGN, List.of(), "priors", "\"standard\"");

    private Causes() {}

    static List<Finding> gathered(List<Finding> findings, List<Finding> ofData, BudgetTree tree) {
        Map<String, List<Finding>> byStage = new LinkedHashMap<>();
        findings.forEach(one -> one.unsoundStage()
                .ifPresent(stage ->
                        byStage.computeIfAbsent(stage, key -> new ArrayList<>()).add(one)));
        // What is wrong with the data comes before the unsound estimates that it may have caused.
        return Stream.of(
                        findings.stream().filter(ofData::contains),
                        byStage.entrySet().stream().map(one -> gathered(tree.stage(one.getKey()), one.getValue())),
                        findings.stream().filter(one -> one.unsoundStage().isEmpty() && !ofData.contains(one)))
                .flatMap(some -> some)
                .sorted(Comparator.comparing(Finding::severity))
                .toList();
    }

    private static Finding gathered(StageDeclaration stage, List<Finding> found) {
        List<Finding> signs = found.stream()
                .sorted(Comparator.comparing(
                        sign -> sign.remedy().isEmpty() && sign.fixes().isEmpty()))
                .toList();
        boolean priorsWouldHelp = !stage.priors().standard()
                && stage.form().refusalOfPriors().isEmpty()
                && stage.coefficients().given().isEmpty();
        // The first sign that has a remedy is the nearest to the cause.
        Optional<String> own = signs.stream()
                .map(Finding::remedy)
                .filter(remedy -> !remedy.isEmpty())
                .findFirst();
        String priors = (own.isPresent() ? "Or write" : "Try") + " priors = \"standard\" at the top of the model file.";
        return new Finding(
                Finding.Severity.WARNING,
                signs.stream().map(Finding::symptom).collect(Collectors.joining(" ")),
                Stream.concat(own.stream(), Stream.of(priors).filter(text -> priorsWouldHelp))
                        .collect(Collectors.joining(" ")),
                Optional.of(stage.name()),
                Stream.concat(
                                signs.stream()
                                        .flatMap(sign -> sign.fixes().stream())
                                        .distinct()
                                        .limit(MAX_FIXES),
                                Stream.of(STANDARD_PRIORS).filter(fix -> priorsWouldHelp))
                        .toList());
    }
}
