package dev.engel.workbench.internal;

import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Cancellation;
import dev.engel.reports.internal.document.Document;
import dev.engel.reports.internal.section.FitReport;
import dev.engel.workflow.Request;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.MainElasticities;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fit of one text, with what has been worked out from it so far. Two lanes may work out the same part, which does no harm. */
final class Trial {
    private final Fit fit;
    private final MainElasticities main;
    private volatile @Nullable Result run;
    private volatile Document.@Nullable Page page;

    Trial(Fit fit) {
        this.fit = fit;
        this.main = MainElasticities.of(fit.result(), Optional.empty(), Optional.empty());
    }

    FitResult fit() {
        return fit.result();
    }

    Request request(String name) {
        return Request.of(fit).named(name);
    }

    /** The best that is known without more work. */
    MainElasticities main() {
        Result known = run;
        return known != null
                        && known.output() instanceof FitResults results
                        && (main.rows().isEmpty()
                                || results.analysis().bootstrap().isPresent())
                ? results.main()
                : main;
    }

    Result run(Workflow workflow) {
        Result known = run;
        if (known == null) {
            known = workflow.run(Request.of(fit));
            run = known;
        }
        return known;
    }

    /** The bootstrap's results take the place of the plain ones. */
    void bootstrap(Workflow workflow, int draws) {
        run = workflow.run(Request.of(fit).withBootstrap(draws));
        page = null;
    }

    Document.Page page(Workflow workflow) {
        Document.Page known = page;
        if (known == null) {
            known = FitReport.page((FitResults) run(workflow).output());
            Cancellation.check();
            page = known;
        }
        return known;
    }
}
