// Lets libFuzzer drive a target in Node. Each input goes down a socket to a child process, and what comes back is
// given to libFuzzer as if it were this process's own coverage. serve.ts is the other end.
//
// Usage: bridge [LIBFUZZER OPTIONS] -ignore_remaining_args=1 CPU-SECONDS MEBIBYTES PROGRAM [ARGUMENTS]
#define _GNU_SOURCE
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

void __sanitizer_cov_8bit_counters_init(uint8_t *start, uint8_t *end);
void __sanitizer_cov_pcs_init(const uintptr_t *start, const uintptr_t *end);
size_t LLVMFuzzerMutate(uint8_t *input, size_t length, size_t longest);

enum { child_descriptor = 3 };

// As in coverage.ts.
typedef struct {
  uint8_t length, bytes[31];
} Operand;

static struct {
  uint8_t counters[1 << 16];
  uint8_t comparison_count;
  Operand comparisons[255][2];
} coverage;

// libFuzzer wants an address and flags for each counter. It only prints them.
static uintptr_t addresses[2 * sizeof coverage.counters];

static int channel;
static clockid_t child_clock;
static double cpu_limit;

// libFuzzer keeps the input that it was running when this process aborts.
static void fail(const char *why) {
  fprintf(stderr, "FAILED: %s\n", why);
  abort();
}

// A hang is judged by CPU time, so that a busy machine does not look like one.
static double child_seconds(void) {
  struct timespec time = {0};
  clock_gettime(child_clock, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static void send_all(const void *bytes, size_t length) {
  for (size_t done = 0; done < length;) {
    ssize_t count = send(channel, (const uint8_t *)bytes + done, length - done, MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) fail("the target ended");
    if (count > 0) done += count;
  }
}

static void receive_coverage(double deadline) {
  for (size_t done = 0; done < sizeof coverage;) {
    while (poll(&(struct pollfd){.fd = channel, .events = POLLIN}, 1, 100) <= 0) {
      if (child_seconds() > deadline) fail("the target hangs");
    }
    ssize_t count = read(channel, (uint8_t *)&coverage + done, sizeof coverage - done);
    if (count <= 0) fail("the target ended");
    done += count;
  }
}

static void end_child(void) {
  close(channel);
  wait(NULL);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc;
  char **own = *argv;
  while (strcmp(*own++, "-ignore_remaining_args=1") != 0) continue;
  cpu_limit = atof(own[0]);
  rlim_t memory = (rlim_t)atoi(own[1]) << 20;

  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) fail("no socket");
  pid_t child = fork();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // This counts memory when it is asked for, whether or not it is then touched.
    setrlimit(RLIMIT_DATA, &(struct rlimit){memory, memory});
    close(ends[0]);
    dup2(ends[1], child_descriptor);
    execv(own[2], own + 2);
    _exit(127);
  }
  close(ends[1]);
  channel = ends[0];
  if (child < 0 || clock_getcpuclockid(child, &child_clock) != 0) fail("no child process");
  atexit(end_child);

  // The first answer says that the seeds are written.
  receive_coverage(1e9);
  __sanitizer_cov_8bit_counters_init(coverage.counters, coverage.counters + sizeof coverage.counters);
  __sanitizer_cov_pcs_init(addresses, addresses + sizeof addresses / sizeof *addresses);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t length) {
  double deadline = child_seconds() + cpu_limit;
  send_all(&(uint32_t){length}, sizeof(uint32_t));
  send_all(input, length);
  receive_coverage(deadline);
  return 0;
}

// Gets past magic values: where the input holds one side of a comparison that failed, the other side is put there.
// libFuzzer mutates an input several times in a row, so the last run's comparisons are mostly this input's.
size_t LLVMFuzzerCustomMutator(uint8_t *input, size_t length, size_t longest, unsigned seed) {
  if (coverage.comparison_count > 0 && rand_r(&seed) % 3 == 0) {
    const Operand *pair = coverage.comparisons[rand_r(&seed) % coverage.comparison_count];
    int side = rand_r(&seed) % 4 == 0;
    const Operand old = pair[side], new = pair[!side];
    size_t from = rand_r(&seed) % (length + 1);
    uint8_t *at = memmem(input + from, length - from, old.bytes, old.length);
    if (!at) at = memmem(input, length, old.bytes, old.length);
    if (at && length - old.length + new.length <= longest) {
      memmove(at + new.length, at + old.length, input + length - at - old.length);
      memcpy(at, new.bytes, new.length);
      return length - old.length + new.length;
    }
  }
  return LLVMFuzzerMutate(input, length, longest);
}
