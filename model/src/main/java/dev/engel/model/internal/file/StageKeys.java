package dev.engel.model.internal.file;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.forms.Form;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.stage.Aggregate;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.CoefficientInputs;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.model.internal.tree.StagePriors;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the keys of one stage.  */
final class StageKeys {

    private static final int MAX_RESTRICTIONS = 5000;

    private StageKeys() {}

    /** Reads a stage, and notes it as malformed if its equations cannot be written. */
    static StageDeclaration read(
            String name,
            Section section,
            CoefficientKeys coefficientKeys,
            StagePriors.Choice priors,
            Set<String> malformed) {
        section.require("form", "\"aids\"");
        section.require("goods", "[\"food\", \"clothing\"]");
        List<String> goods = section.parsedList("goods", StageKeys::goodName);
        Optional<Form> kind = section.keyword("form", Form.ofStages());
        int most = kind.map(Form::maxGoods).orElse(Form.MAX_GOODS_FITTED_ALONE);
        if ((goods.size() < 2 || goods.size() > most) && malformed.add(name) && section.has("goods")) {
            section.fault(
                    "goods",
                    "has " + Words.count(goods.size(), "good") + ", but a stage takes from 2 to " + most + "."
                            + (goods.size() > most && most < Form.MAX_GOODS_FITTED_ALONE
                                    ? " A form with one equation a good, such as log-linear, takes more."
                                    : ""));
        }
        if (kind.isEmpty() && goods.size() > Form.MAX_GOODS_IN_A_SYSTEM) {
            malformed.add(name);
        }
        // Without a form, the other keys cannot be judged; a stand-in lets the tree be checked all the same.
        Section options = kind.isPresent() ? section : Section.empty();
        DemandForm form = kind.orElse(Form.standIn()).read(name, goods, options);
        goods = form.leaves(name, goods);
        if (goods.size() > most && malformed.add(name)) {
            section.fault("nests", "have more than the limit of " + most + " goods.");
        }
        boolean explainsShares = !form.hasOwnAggregate() && !form.readsItsAggregate();
        Aggregate aggregate = explainsShares
                ? options.choice("aggregate", List.of(Aggregate.values()))
                : form.hasOwnAggregate() ? Aggregate.SUM : Aggregate.PAASCHE;
        boolean isSystem = explainsShares && !form.fitsEachGood();
        Optional<String> residual = isSystem ? options.text("residual") : Optional.empty();
        if (residual.isPresent() && !goods.contains(residual.get())) {
            section.fault("residual", "must be one of the stage's goods." + Spelling.hint(residual.get(), goods));
        }
        List<Restriction.Origin> restrictions = texts(options, "restrict", "restrictions");
        List<Restriction.Origin> beliefs = options.has("prior") ? texts(options, "prior", "priors") : List.of();
        options.refuse(
                "priors",
                "belongs at the top of the file, above every table. The stage's own are under the key prior.");
        boolean seasonal = options.flag("seasonal", false);
        Optional<Period> concaveAt = isSystem ? options.parsed("concave_at", Period::parse) : Optional.empty();
        CoefficientInputs supplied = coefficientKeys.of(name, options);
        form = form.withStoredKeys(options, goods);
        options.refuseOtherKeys();
        return new StageDeclaration(
                name,
                section.line(),
                form,
                seasonal,
                goods,
                aggregate,
                residual.filter(goods::contains),
                restrictions,
                concaveAt,
                supplied,
                new StagePriors(priors == StagePriors.Choice.STANDARD, beliefs));
    }

    private static List<Restriction.Origin> texts(Section section, String key, String noun) {
        List<Restriction.Origin> texts = section.texts(key).stream()
                .map(text -> new Restriction.Origin(text.value().strip(), text.line(), Restriction.Kind.USER))
                .toList();
        if (texts.size() > MAX_RESTRICTIONS) {
            section.fault(key, "has more than the limit of " + MAX_RESTRICTIONS + " " + noun + ".");
            return List.of();
        }
        return texts;
    }

    private static String goodName(String text) {
        if (text.isBlank() || text.equals("*") || text.chars().anyMatch(Character::isISOControl)) {
            throw new InputException(Words.quote(text) + " cannot be the name of a good.");
        }
        return text.strip();
    }

    static void checkPlace(StageDeclaration stage, BudgetTree tree, Faults faults) {
        if (stage.goods().contains("total") && !tree.isNest("total")) {
            faults.add(
                    stage.line(),
                    "a good cannot be named \"total\": in the results, that is the shock to all spending. Rename it.");
        }
        stage.form().innerNests().stream()
                .filter(nest -> tree.isNest(nest)
                        || tree.goods().contains(nest)
                        || tree.leavesUp().stream()
                                .anyMatch(other -> !other.name().equals(stage.name())
                                        && other.form().innerNests().contains(nest)))
                .forEach(nest -> faults.add(
                        stage.line(),
                        "the nest " + nest + " of stage " + stage.name()
                                + " has a name that is in use elsewhere. Rename it."));
        if (!stage.coefficients().overrides().isEmpty()) {
            stage.form()
                    .refusalOfOverrides()
                    .ifPresent(why -> faults.add(stage.line(), "stage " + stage.name() + " " + why));
        }
        stage.residual()
                .filter(tree::isNest)
                .ifPresent(nest -> faults.add(
                        stage.line(),
                        "the residual of stage " + stage.name() + " must be a single good, and " + nest
                                + " is a nest."));
    }
}
