// peak REPORT COMMAND...: runs the command, and writes its seconds and peak kilobytes to REPORT.
// A child's peak starts at its parent's, so the parent has to be as small as this.
#include <chrono>
#include <cstdio>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int, char **argv) {
  auto start = std::chrono::steady_clock::now();
  pid_t child = fork();
  if (child == 0) {
    execvp(argv[2], argv + 2);
    _exit(127);
  }
  int status;
  rusage usage;
  wait4(child, &status, 0, &usage);
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
#ifdef __APPLE__
  usage.ru_maxrss /= 1024;
#endif
  FILE *report = fopen(argv[1], "w");
  fprintf(report, "%f %ld\n", took.count(), usage.ru_maxrss);
  fclose(report);
  return status != 0;
}
