package dev.engel.workbench.internal;

import dev.engel.EngelException;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Faults;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.internal.file.ModelFile;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;

/** Answers the page's calls. */
public final class Api implements AutoCloseable {
    private static final int MAX_MEGABYTES = 4;

    private enum Call {
        START,
        OPEN,
        EXAMPLE,
        VERSION,
        SAVE,
        DROP,
        DRAFT,
        EDIT,
        WORDS,
        FIT,
        DETAILS,
        SECTION,
        SCENARIO,
        BACKTEST,
        BOOTSTRAP,
        PROGRESS,
        CANCEL,
        DOWNLOAD
    }

    private final Workspace workspace;
    private final Documents documents;
    private final Trials trials;
    private final Lane fits = new Lane();
    private final Lane details = new Lane();
    private final Lane sections = new Lane();
    private final Lane scenarios = new Lane();
    private final Lane jobs = new Lane();
    private final Lane files = new Lane();

    /** For a model file or a folder, and any example to open at first. */
    public Api(Path start, Optional<String> example) {
        workspace = new Workspace(start);
        documents = new Documents(workspace, example);
        trials = new Trials(workspace);
    }

    /** A refusal has status 422, a job that was overtaken 409, and a file that has changed on disk 412. */
    public void answer(Context context) throws IOException {
        Call call = Stream.of(Call.values())
                .filter(one -> Keyword.of(one).equals(context.pathParam("call")))
                .findFirst()
                .orElseThrow(NotFoundResponse::new);
        byte[] body = Guard.body(context, call == Call.DROP ? DataFile.MAX_MEGABYTES : MAX_MEGABYTES);
        String model = "";
        context.contentType("application/json");
        try {
            if (call == Call.DROP) {
                String name = String.valueOf(context.queryParam("name"));
                context.result(files.run(workflow -> documents.drop(workflow, name, body))
                        .bytes());
                return;
            }
            Question question = new Question(body);
            model = workspace.folder() + File.separator + question.text("name");
            context.result(
                    call == Call.DOWNLOAD
                            ? results(files, question, Results::download)
                            : answer(call, question, context).bytes());
        } catch (EngelException refusal) {
            context.status(HttpStatus.UNPROCESSABLE_CONTENT).result(faults(Faults.behind(refusal, model)));
        } catch (CancellationException overtaken) {
            context.status(HttpStatus.CONFLICT).result(new Answer().bytes());
        } catch (RuntimeException bug) {
            context.status(HttpStatus.INTERNAL_SERVER_ERROR)
                    .result(faults(
                            List.of(new Faults.Fault(0, "This is a fault in Engel (" + bug + "). Please report it."))));
        }
    }

    private byte[] faults(List<Faults.Fault> faults) throws IOException {
        return new Answer()
                .withAll(
                        "faults",
                        faults.stream()
                                .map(fault -> new Answer()
                                        .with("line", fault.line())
                                        .with(
                                                "message",
                                                fault.message().replace(workspace.folder() + File.separator, ""))))
                .bytes();
    }

    private Answer answer(Call call, Question question, Context context) {
        String name = question.text("name");
        return switch (call) {
            case START -> documents.start();
            case OPEN -> documents.open(name);
            case EXAMPLE -> documents.example(name);
            case VERSION -> documents.version(name);
            case SAVE ->
                documents
                        .save(name, question.text("text"), question.text("version"))
                        .orElseGet(() -> {
                            context.status(HttpStatus.PRECONDITION_FAILED);
                            return new Answer();
                        });
            case DRAFT -> files.run(workflow -> documents.draft(workflow, question.texts("files")));
            case EDIT ->
                new Answer()
                        .with(
                                "text",
                                Edits.apply(
                                        question.text("text"),
                                        TomlFile.parse(question.text("text"), workspace.modelFile(name)),
                                        question));
            case WORDS -> words(workspace.modelFile(name), question);
            case FIT -> {
                Stream.of(details, sections, scenarios, jobs).forEach(Lane::cancel);
                yield results(fits, question, Results::fit);
            }
            case DETAILS -> results(details, question, Results::details);
            case SECTION -> results(sections, question, Results::section);
            case SCENARIO -> results(scenarios, question, Results::scenario);
            case BACKTEST -> results(jobs, question, Results::backtest);
            case BOOTSTRAP -> results(jobs, question, Results::bootstrap);
            case PROGRESS -> jobs.progress();
            case CANCEL -> {
                jobs.cancel();
                yield new Answer();
            }
            case DROP, DOWNLOAD -> throw new IllegalStateException("These have other bodies than JSON");
        };
    }

    private <T> T results(Lane lane, Question question, Function<Results, T> part) {
        Path file = workspace.modelFile(question.text("name"));
        return lane.run(workflow -> part.apply(new Results(workflow, trials, file, question)));
    }

    private Answer words(Path file, Question question) {
        return new Answer()
                .withAll(
                        "keys",
                        ModelFile.vocabulary(workspace.keys(file, question.text("text")), file, question.texts("table"))
                                .entrySet()
                                .stream()
                                .map(key ->
                                        new Answer().with("name", key.getKey()).withTexts("choices", key.getValue())));
    }

    @Override
    public void close() {
        Stream.of(fits, details, sections, scenarios, jobs, files).forEach(Lane::close);
    }
}
