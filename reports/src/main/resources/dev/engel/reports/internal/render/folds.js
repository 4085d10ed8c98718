// Opens a folded section when a link leads to it, and all of them for printing.
(function () {
  const folds = Array.from(document.querySelectorAll("main > section > details"));
  const follow = hash => folds.filter(fold => "#" + fold.parentElement.id === hash).forEach(fold => { fold.open = true; });
  document.querySelectorAll("nav a").forEach(link => link.addEventListener("click", () => follow(link.hash)));
  follow(location.hash);
  addEventListener("hashchange", () => follow(location.hash));
  let closed = [];
  addEventListener("beforeprint", () => (closed = folds.filter(fold => !fold.open)).forEach(fold => { fold.open = true; }));
  addEventListener("afterprint", () => closed.forEach(fold => { fold.open = false; }));
})();
