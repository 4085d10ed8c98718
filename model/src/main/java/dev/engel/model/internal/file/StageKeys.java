package dev.engel.model.internal.file;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.forms.aids.Aids;
import dev.engel.model.internal.forms.ces.Ces;
import dev.engel.model.internal.forms.detailed.GoodByGood;
import dev.engel.model.internal.forms.detailed.Piglog;
import dev.engel.model.internal.forms.detailed.ShareTrend;
import dev.engel.model.internal.forms.les.Les;
import dev.engel.model.internal.forms.nested.NestedCes;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.stage.Aggregate;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.CoefficientInputs;
import dev.engel.model.internal.tree.StageDeclaration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the keys of one stage. Every demand form is named here. */
final class StageKeys {
    private static final int MAX_GOODS_IN_A_STAGE = 60;
    private static final int MAX_GOODS_FITTED_ALONE = 1000;
    private static final int MAX_RESTRICTIONS = 5000;

    private enum Form {
        LES,
        AIDS,
        QUAIDS,
        CES,
        NESTED_CES,
        SHARE_TREND,
        PIGLOG,
        CBS,
        LOG_LINEAR;

        int mostGoods() {
            return compareTo(SHARE_TREND) < 0 ? MAX_GOODS_IN_A_STAGE : MAX_GOODS_FITTED_ALONE;
        }
    }

    private StageKeys() {}

    /** Reads a stage, and notes it as malformed if its equations cannot be written. */
    static StageDeclaration read(String name, Section section, SuppliedKeys suppliedKeys, Set<String> malformed) {
        section.require("form", "\"aids\"");
        section.require("goods", "[\"food\", \"clothing\"]");
        List<String> goods = section.parsedList("goods", StageKeys::goodName);
        Optional<Form> kind = section.parsed("form", text -> Keyword.parse(text, List.of(Form.values())));
        int most = kind.map(Form::mostGoods).orElse(MAX_GOODS_FITTED_ALONE);
        if ((goods.size() < 2 || goods.size() > most) && malformed.add(name) && section.has("goods")) {
            section.fault(
                    "goods",
                    "has " + Words.count(goods.size(), "good") + ", but a stage takes from 2 to " + most + "."
                            + (goods.size() > most && most < MAX_GOODS_FITTED_ALONE
                                    ? " A form with one equation a good, such as log-linear, takes more."
                                    : ""));
        }
        if (kind.isEmpty() && goods.size() > MAX_GOODS_IN_A_STAGE) {
            malformed.add(name);
        }
        // Without a form, the other keys cannot be judged; a stand-in lets the tree be checked all the same.
        Section options = kind.isPresent() ? section : Section.empty();
        DemandForm form = form(kind.orElse(Form.LES), name, goods, options);
        if (form instanceof NestedCes nested) {
            goods = nested.nests().leaves(name);
            if (goods.size() > MAX_GOODS_IN_A_STAGE && malformed.add(name)) {
                section.fault("nests", "have more than the limit of " + MAX_GOODS_IN_A_STAGE + " goods.");
            }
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
        List<Restriction.Origin> restrictions = options.texts("restrict").stream()
                .map(text -> new Restriction.Origin(text.value().strip(), text.line(), Restriction.Kind.USER))
                .toList();
        if (restrictions.size() > MAX_RESTRICTIONS) {
            section.fault("restrict", "has more than the limit of " + MAX_RESTRICTIONS + " restrictions.");
            restrictions = List.of();
        }
        boolean seasonal = options.flag("seasonal", false);
        Optional<Period> concaveAt = isSystem ? options.parsed("concave_at", Period::parse) : Optional.empty();
        CoefficientInputs supplied = suppliedKeys.of(name, options);
        form = form instanceof GoodByGood each ? each.readNotFitted(options, goods) : form;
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
                supplied);
    }

    private static DemandForm form(Form kind, String name, List<String> goods, Section options) {
        return switch (kind) {
            case LES -> Les.read(options);
            case AIDS -> Aids.read(options, false);
            case QUAIDS -> Aids.read(options, true);
            case CES -> Ces.read(options, goods);
            case NESTED_CES -> NestedCes.read(name, goods, options);
            case SHARE_TREND -> GoodByGood.read(options, new ShareTrend());
            case PIGLOG -> GoodByGood.read(options, new Piglog());
            case CBS -> GoodByGood.read(options, GoodByGood.readCbs(options));
            case LOG_LINEAR -> GoodByGood.read(options, GoodByGood.readLogLinear(options));
        };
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
        if (stage.form() instanceof NestedCes nested) {
            nested.nests().topDown().stream()
                    .skip(1)
                    .filter(nest -> tree.isNest(nest)
                            || tree.goods().contains(nest)
                            || tree.leavesUp().stream()
                                    .anyMatch(other -> !other.name().equals(stage.name())
                                            && other.form() instanceof NestedCes twin
                                            && twin.nests().branches().containsKey(nest)))
                    .forEach(nest -> faults.add(
                            stage.line(),
                            "the nest " + nest + " of stage " + stage.name()
                                    + " has a name that is in use elsewhere. Rename it."));
            if (!stage.supplied().overrides().isEmpty()) {
                faults.add(
                        stage.line(),
                        "stage " + stage.name() + " is a nested CES, whose trend correction cannot follow"
                                + " an override. Fix the value in its restrict list.");
            }
        }
        if (stage.form().fitsEachGood() && !stage.supplied().overrides().isEmpty()) {
            faults.add(
                    stage.line(),
                    "stage " + stage.name() + " fits each good alone, so it needs no override."
                            + " Fix the value in its restrict list, and the good's other coefficients will follow.");
        }
        stage.residual()
                .filter(tree::isNest)
                .ifPresent(nest -> faults.add(
                        stage.line(),
                        "the residual of stage " + stage.name() + " must be a single good, and " + nest
                                + " is a nest."));
    }
}
