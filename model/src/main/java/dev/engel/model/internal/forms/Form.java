package dev.engel.model.internal.forms;

import dev.engel.internal.document.Section;
import dev.engel.model.internal.forms.aids.Aids;
import dev.engel.model.internal.forms.ces.Ces;
import dev.engel.model.internal.forms.detailed.GoodByGood;
import dev.engel.model.internal.forms.detailed.Piglog;
import dev.engel.model.internal.forms.detailed.ShareTrend;
import dev.engel.model.internal.forms.easi.Easi;
import dev.engel.model.internal.forms.les.Les;
import dev.engel.model.internal.forms.nested.NestedCes;
import dev.engel.model.internal.forms.translog.Translog;
import dev.engel.model.internal.stage.DemandForm;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The registry of demand forms: the only place outside a form's own package that names it. */
public enum Form {
    LES,
    AIDS,
    QUAIDS,
    CES,
    NESTED_CES,
    TRANSLOG,
    EASI,
    SHARE_TREND,
    PIGLOG,
    CBS,
    LOG_LINEAR;

    public static final int MAX_GOODS_IN_A_SYSTEM = 60;
    public static final int MAX_GOODS_FITTED_ALONE = 1000;

    public int maxGoods() {
        return switch (this) {
            case LES, AIDS, QUAIDS, CES, NESTED_CES, TRANSLOG, EASI -> MAX_GOODS_IN_A_SYSTEM;
            case SHARE_TREND, PIGLOG, CBS, LOG_LINEAR -> MAX_GOODS_FITTED_ALONE;
        };
    }

    public static Form[] ofStages() {
        return Stream.of(values()).filter(form -> form != EASI).toArray(Form[]::new);
    }

    public static Form[] ofHouseholds() {
        return new Form[] {LES, AIDS, QUAIDS, TRANSLOG, EASI};
    }

    /** The keys that a form has for households beside its defaults for a stage: an AIDS has its exact price index. */
    public Map<String, String> householdDefaults() {
        return this == AIDS ? Map.of("price_index", "translog") : Map.of();
    }

    /** What a stage with no valid form is read as, so that the rest of the tree can be checked. */
    public static Form standIn() {
        return LES;
    }

    /** Reads the form's options from the table of a stage. */
    public DemandForm read(String stage, List<String> goods, Section options) {
        return switch (this) {
            case LES -> Les.read(options);
            case AIDS -> Aids.read(options, false);
            case QUAIDS -> Aids.read(options, true);
            case CES -> Ces.read(options, goods);
            case NESTED_CES -> NestedCes.read(stage, goods, options);
            case TRANSLOG -> Translog.read(options);
            case EASI -> Easi.read(options);
            case SHARE_TREND -> GoodByGood.read(options, new ShareTrend());
            case PIGLOG -> GoodByGood.read(options, new Piglog());
            case CBS -> GoodByGood.read(options, GoodByGood.readCbs(options));
            case LOG_LINEAR -> GoodByGood.read(options, GoodByGood.readLogLinear(options));
        };
    }
}
