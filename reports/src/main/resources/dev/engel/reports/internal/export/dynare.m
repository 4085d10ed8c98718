lines = strsplit(strtrim(fileread('dynare_data.csv')), newline);
cells = regexp(lines(:), ',', 'split');
cells = vertcat(cells{:});
header = cells(1, 2:end);
dates_ = cells(2:end, 1);
series = str2double(cells(2:end, 2:end));
[~, own] = ismember(M_.endo_names(1:M_.orig_endo_nbr), header);
[~, given] = ismember(M_.exo_names, header);

options_.dynatol.f = 1e-13 * max(abs(series(:)));
options_.no_homotopy = true;
options_.dynatol.x = 1e-13;
options_.simul.maxit = 200;
solved = [];
for k = 1:size(spans, 1)
  rows = find(strcmp(dates_, spans{k, 1})):find(strcmp(dates_, spans{k, 2}));
  window = rows(1) - M_.maximum_lag:rows(end);
  options_.periods = numel(rows);
  perfect_foresight_setup;
  oo_.exo_simul = series(window, given);
  oo_.endo_simul(1:numel(own), :) = series(window, own)';
  % Dynare has a variable of its own for each lag beyond the first.
  for aux = M_.aux_vars(:)'
    if aux.type == 1, column = own(aux.orig_index); else, column = given(aux.orig_index); end
    oo_.endo_simul(aux.endo_index, :) = series(window + aux.orig_lead_lag, column)';
  end
  oo_.exo_simul(isnan(oo_.exo_simul)) = 1;
  oo_.endo_simul(isnan(oo_.endo_simul)) = 1;
  perfect_foresight_solver;
  if ~oo_.deterministic_simulation.status
    error('No solution from %s on. Check the data and the lags.', spans{k, 1});
  end
  series(rows, own) = oo_.endo_simul(1:numel(own), M_.maximum_lag + 1:end)';
  solved = [solved, rows];
end

file = fopen('dynare_solution.csv', 'w');
fprintf(file, 'period%s\n', sprintf(',%s', header{own}));
for t = solved
  fprintf(file, '%s%s\n', dates_{t}, sprintf(',%.17g', series(t, own)));
end
fclose(file);
disp('The solution is in dynare_solution.csv');
