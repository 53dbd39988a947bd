# shellcheck shell=bash
# How the launchers of a checkout and of an installed copy start Java.

fail() {
    echo "gamescape: $1" >&2
    exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "cannot find $java; install Java 17 or later, or correct JAVA_HOME"

wants_spark() {
    local argument
    for argument; do
        [[ $argument == --spark || $argument == --spark=* ]] && return
    done
    return 1
}

# Whether the user has limited the heap to less than a gigabyte, or to a share of the memory that may be less.
has_small_heap() {
    local size='(-Xmx|MaxHeapSize=|MaxRAM=)([0-9]{1,3}[mM]|[0-9]{1,6}[kK]|[0-9]{1,9})( |$)'
    [[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ $size|MaxRAMPercentage ]]
}

# There, a collector on one thread and code that is not yet optimised would keep all the others waiting.
has_many_cores() {
    (($(OMP_NUM_THREADS='' nproc 2>/dev/null || getconf _NPROCESSORS_ONLN) >= 8)) && [[ ${JAVA_OPTS:-} != *SerialGC* ]]
}

# Takes the folder of start.bash, the folder of native libraries, Gamescape's jars, Spark's, and the user's arguments.
start() {
    local bin=$1 native=$2 jars=$3 spark_jars=$4 terminal options=() own_options
    shift 4
    export OPT_OUT_TRACKING=true
    # Tensors of one size come and go thousands of times a second; keep glibc from returning their pages each time.
    export MALLOC_TRIM_THRESHOLD_=${MALLOC_TRIM_THRESHOLD_:-268435456}
    export MALLOC_MMAP_THRESHOLD_=${MALLOC_MMAP_THRESHOLD_:-33554432}
    # Java 17 cannot ask whether standard error is a terminal.
    [[ -t 2 && ${TERM:-dumb} != dumb ]] && terminal=true || terminal=false
    [[ -z $spark_jars ]] || options=("@$bin/spark.options" -Dgamescape.jars="$jars")
    # Huge pages make training about a tenth faster. Where Linux has none, Java would warn on standard output.
    if grep -qs '\[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then
        options+=(-XX:+UseTransparentHugePages)
    fi
    if has_many_cores; then
        options+=(-XX:+UseParallelGC)
    else
        options+=("@$bin/few-cores.options")
    fi
    has_small_heap || options+=("@$bin/heap.options")
    # In an ASCII locale, or one that is not installed, Java could not name a file with any other letter.
    if [[ $(locale charmap 2>&1) =~ ANSI_X3.4-1968|LC_ALL ]]; then
        { export LC_ALL=C.UTF-8; } 2>/dev/null
    fi
    read -r -a own_options <<<"${JAVA_OPTS:-}"
    exec "$java" "@$bin/java.options" ${options[@]+"${options[@]}"} \
        -Djava.library.path="$native" -Dgamescape.terminal="$terminal" -Dgamescape.command="$0" \
        ${own_options[@]+"${own_options[@]}"} -cp "${spark_jars:+$spark_jars:}$jars" dev.gamescape.cli.Main "$@"
}
