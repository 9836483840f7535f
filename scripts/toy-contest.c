// A tiny contest for try-windows.mjs. One program plays every part, and its file name says which.
// An input is a number, and the score is 1 more than the answer's distance from it.
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static int generate(const char *seedsFile) {
  FILE *seeds = fopen(seedsFile, "r");
  CreateDirectoryA("in", NULL);
  char seed[32], name[32];
  for (int place = 0; fscanf(seeds, "%31s", seed) == 1; place++) {
    sprintf(name, "in/%04d.txt", place);
    FILE *input = fopen(name, "w");
    fprintf(input, "%d\n", 100 + (int)(strtoull(seed, NULL, 10) % 50));
    fclose(input);
  }
  return 0;
}

static int readNumber(FILE *file) {
  int number = 0;
  fscanf(file, "%d", &number);
  return number;
}

static int judge(const char *inputFile, const char *outputFile) {
  int target = readNumber(fopen(inputFile, "r")), answer = readNumber(fopen(outputFile, "r"));
  fprintf(fopen("vis.html", "w"), "<html><body><svg><text>toy picture</text></svg></body></html>\n");
  printf("Score = %d\n", 1 + abs(answer - target));
  return 0;
}

// Like the official testers, it starts the rest of its command line with two pipes, and shares its standard error.
static int test(void) {
  int target = readNumber(stdin);
  SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
  STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
  HANDLE toSolver, fromSolver;
  CreatePipe(&start.hStdInput, &toSolver, &inherited, 0);
  CreatePipe(&fromSolver, &start.hStdOutput, &inherited, 0);
  SetHandleInformation(toSolver, HANDLE_FLAG_INHERIT, 0);
  SetHandleInformation(fromSolver, HANDLE_FLAG_INHERIT, 0);
  start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  wchar_t *rest = wcschr(wcsstr(GetCommandLineW(), L"tester.exe"), L' ') + 1;
  PROCESS_INFORMATION solver;
  if (!CreateProcessW(NULL, rest, NULL, NULL, TRUE, 0, NULL, NULL, &start, &solver)) return 1;
  CloseHandle(start.hStdInput);
  CloseHandle(start.hStdOutput);
  FILE *question = fdopen(_open_osfhandle((intptr_t)toSolver, 0), "w");
  fprintf(question, "%d\n", target);
  fflush(question);
  int answer = readNumber(fdopen(_open_osfhandle((intptr_t)fromSolver, 0), "r"));
  printf("%d\n", answer);
  fprintf(stderr, "Score = %d\n", 1 + abs(answer - target));
  return 0;
}

// With `hold`, it answers seed 0 at once, and other seeds when the file `hold` is gone. Meanwhile it has the file
// `running` open, so that nobody can delete that.
static int solve(const char *habit) {
  int target = readNumber(stdin);
  if (strcmp(habit, "crash") == 0) return 3;
  if (strcmp(habit, "hold") == 0 && target != 100) {
    fopen("running", "w");
    while (GetFileAttributesA("hold") != INVALID_FILE_ATTRIBUTES) Sleep(50);
  }
  const char *miss = getenv("miss");
  fprintf(stderr, "[DATA] target = %d\n", target);
  printf("%d\n", target + (miss ? atoi(miss) : 9));
  return 0;
}

int main(int count, char **words) {
  if (strstr(words[0], "gen.exe")) return generate(words[1]);
  if (strstr(words[0], "vis.exe")) return judge(words[1], words[2]);
  if (strstr(words[0], "tester.exe")) return test();
  return solve(count > 1 ? words[1] : "");
}
