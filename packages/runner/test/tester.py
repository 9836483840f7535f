"""Asks the solver to repeat a number twice. Its first argument says what it does with the solver at the end."""
import subprocess
import sys
import time

manner, *command = sys.argv[1:]
if manner == "splits":
    command = command[0].split(" ")
if manner == "is heavy":
    ballast = bytes([1]) * (100 << 20)
    time.sleep(1.5)
number = input().split()[0]
solver = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)


def play():
    for _ in range(2):
        try:
            solver.stdin.write(f"{number}\n".encode())
        except BrokenPipeError:
            return "the solver has gone"
        answer = solver.stdout.readline().decode()
        print(answer, end="", flush=True)
        if answer.strip() != number:
            return "wrong number"


reason = play()
solver.stdin.close()
if reason:
    solver.stdout.close()
if manner == "kills" or (reason and manner == "official"):
    solver.kill()
elif manner == "reads all":
    solver.stdout.read()
elif manner != "leaves":
    solver.wait()
if manner == "hangs":
    time.sleep(100)
print(f"{reason}\nScore = 0" if reason else "Score = 5", file=sys.stderr)
