package dev.engel.workflow;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.datasets.internal.DataHash;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.datasets.internal.office.Office;
import dev.engel.datasets.internal.source.Address;
import dev.engel.datasets.internal.source.Vintages;
import dev.engel.estimation.Fit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.stored.FitWriter;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.model.internal.observation.DataLoader;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.workflow.internal.Comparison;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.Update;
import dev.engel.workflow.internal.update.Mismatch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Downloads a model's sources, and sets a run on them against the last fit. Either all the downloads are kept or none. */
final class UpdateJob {
    private final Workflow workflow;
    private final Request request;
    private final Optional<Path> lastFit;
    private final LocalDate today = LocalDate.now(ZoneId.systemDefault());
    private final Map<Path, byte[]> downloads = new LinkedHashMap<>();
    private final Map<Path, Path> moved = new HashMap<>();
    private final List<String> news = new ArrayList<>();
    private final List<Finding> remarks = new ArrayList<>();

    UpdateJob(Workflow workflow, Request request, Path results) {
        this.workflow = workflow;
        this.request = request;
        this.lastFit = Optional.of(results.resolve(Request.STORED)).filter(Files::isRegularFile);
    }

    Update run(Monitor monitor) {
        ModelDefinition model = request.model();
        if (request.isStored()
                || request.options().dataFile.isPresent()
                || request.options().data.isPresent()) {
            throw new InputException(
                    "an update downloads the sources of a model file, so it takes neither a stored fit nor other data.");
        }
        if (model.addresses().isEmpty()) {
            throw new InputException(model.source()
                    + ": no source has a url, so there is nothing to download. Add url = \"https://...\" under"
                    + " [data] or a [source.NAME].");
        }
        request.estimation();
        Optional<Request> before = before();
        Office office = new Office(
                System.getenv(),
                Office.TIME_LIMIT,
                monitor::tell,
                new Drawing(request.options(), monitor)::stopIfCancelled);
        for (Address address : model.addresses()) {
            monitor.tell("Downloading " + address.file().getFileName() + " from "
                    + address.url().getHost());
            fetch(address, office);
        }
        ModelDefinition updated = model.withFiles(file -> moved.getOrDefault(file, file));
        Mismatch mismatch = new Mismatch(model, moved, downloads);
        Request after;
        try {
            after = request.with(updated, DataLoader.load(request.with(updated).changedModel(), downloads));
        } catch (InputException refusal) {
            if (downloads.isEmpty()) {
                throw refusal;
            }
            return unmatched(mismatch, refusal, before);
        }
        downloads.keySet().forEach(file -> news.add("The new vintage is " + file + "."));
        if (before.isPresent() && isSame(before.get(), after)) {
            news.add(
                    downloads.isEmpty()
                            ? "Nothing has changed: the office has the same data as the last vintage."
                            : "Nothing has changed in the series that the model uses.");
            return finish(lastFit.isPresent() ? Optional.empty() : Optional.of(after), Optional.empty());
        }
        mismatch.relabelled().ifPresent(remarks::add);
        if (before.isEmpty()) {
            news.add("There is no earlier fit to compare with.");
        } else if (downloads.isEmpty()) {
            news.add("The office has nothing new, but the last fit was made on other data.");
        }
        return finish(Optional.of(after), before);
    }

    /** The stored fit, or else the model on the vintage that it has now. */
    private Optional<Request> before() {
        if (lastFit.isPresent()) {
            return Optional.of(request.with(Fit.load(lastFit.get())).named("last fit"));
        }
        return new Faults("")
                .attempt(0, () -> request.with(request.model(), request.data()).named("last fit"));
    }

    private static boolean isSame(Request before, Request after) {
        if (before.data() instanceof ModelData.Dated old && after.data() instanceof ModelData.Dated now) {
            return DataHash.of(old.series()).equals(DataHash.of(now.series()));
        }
        return new Faults("")
                .attempt(0, () -> FitWriter.fingerprint(before.fit()).equals(FitWriter.fingerprint(after.fit())))
                .orElse(false);
    }

    private void fetch(Address address, Office office) {
        Path current = address.vintages().current();
        try {
            byte[] bytes = office.download(address.url(), address.query());
            if (!Vintages.holds(current, bytes) && !sameTables(address, current, bytes)) {
                Path next = address.vintages().next(today);
                moved.put(current, next);
                downloads.put(next, bytes);
            }
        } catch (InputException failure) {
            throw new InputException(
                    "source " + address.source() + " could not be downloaded from "
                            + address.url().getHost() + ": "
                            + String.valueOf(failure.getMessage()).replaceFirst("^the reply: ", "")
                            + "\nNothing was changed, and the last vintage stays in place.",
                    failure);
        }
    }

    /** Refuses a reply that holds no data. Offices stamp each reply with its time, so equal tables count as no change. */
    private boolean sameTables(Address address, Path current, byte[] bytes) {
        ReadOptions options = request.model().recipe().sources().stream()
                .filter(source -> source.name().equals(address.source()))
                .findFirst()
                .orElseThrow()
                .options()
                .withSheet(Optional.empty());
        DataFile reply = new DataFile(bytes, options, new Faults("the reply"));
        if (!request.model().data().dated()) {
            reply.sheets();
            return false;
        }
        List<String> tables = digest(reply);
        return new Faults("")
                .attempt(0, () -> digest(new DataFile(current, options, new Faults(""))))
                .equals(Optional.of(tables));
    }

    private static List<String> digest(DataFile file) {
        return file.tables().stream()
                .flatMap(table -> table.catalogue().entries().stream()
                        .map(entry -> DataHash.of(Map.of(
                                table.sheet() + entry.labels() + entry.series().span(),
                                entry.series().toArray()))))
                .toList();
    }

    /** The model goes on reading the last vintage, and its fit on that is stored for the comparison to come. */
    private Update unmatched(Mismatch mismatch, InputException refusal, Optional<Request> before) {
        String advice = mismatch.advice(refusal);
        Map<Path, byte[]> kept = new LinkedHashMap<>();
        for (Address address : request.model().addresses()) {
            Path next = moved.get(address.vintages().current());
            byte[] bytes = downloads.get(next);
            if (bytes != null) {
                Path file = address.vintages().unmatched(today, bytes);
                kept.put(file, bytes);
                advice = advice.replace(String.valueOf(next), file.toString());
                news.add("The download is kept as " + file + ". The model still reads the last vintage.");
            }
        }
        downloads.clear();
        downloads.putAll(kept);
        Optional<FitResults> run = before.filter(one -> lastFit.isEmpty()).flatMap(this::attempt);
        return new Update(
                today,
                downloads,
                news,
                lastFit,
                run,
                Optional.empty(),
                List.of(Finding.failure(request.model().source() + " does not fit the new vintage.\n" + advice
                        + "\nEdit the model file, and run engel update again.")));
    }

    private Optional<FitResults> attempt(Request one) {
        try {
            return Optional.of((FitResults) workflow.run(one).output());
        } catch (EngelException failure) {
            remarks.add(Finding.failure("The model has no fit on the new vintage: " + failure.getMessage()));
            return Optional.empty();
        }
    }

    private Update finish(Optional<Request> after, Optional<Request> before) {
        Optional<FitResults> run = after.flatMap(this::attempt);
        Optional<Comparison> comparison = Optional.empty();
        if (run.isPresent() && before.isPresent()) {
            FitResult fit = run.get().fit();
            try {
                comparison = Optional.of((Comparison) workflow.compare(
                                List.of(before.get(), request.with(Fit.of(fit)).named(today.toString())))
                        .output());
            } catch (EngelException failure) {
                remarks.add(Finding.warning("There is no comparison with the last fit: " + failure.getMessage()));
            }
            if (fit.isDated()
                    && before.get().data() instanceof ModelData.Dated old
                    && fit.data().span().last().year()
                            > old.series().span().last().year()
                    && request.changedModel().data().closedSample().isPresent()) {
                remarks.add(
                        Finding.note("The data now reach " + fit.data().span().last() + ", but the sample ends in "
                                + fit.sample().last() + ". To follow the data, write sample = \""
                                + fit.sample().first() + "..\"."));
            }
        }
        return new Update(today, downloads, news, lastFit, run, comparison, remarks);
    }
}
