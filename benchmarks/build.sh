# Sourced by the benchmark scripts, from the root of the checkout.
if [ ! -d ../shared/models ]; then
  echo "The benchmarks read their models and data from ../shared, which is not beside the checkout." >&2
  exit 2
fi
MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package >&2
./engel --version >&2

benchmark() {
  java -XX:+UseSerialGC -Dfile.encoding=UTF-8 -cp 'benchmarks/target/classes:benchmarks/target/lib/*' "$@"
}
