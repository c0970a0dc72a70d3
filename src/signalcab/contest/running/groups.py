"""A process with all that it starts, so that they are measured together and ended together."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import psutil

if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _kernel = ctypes.WinDLL("kernel32")
    _kernel.CreateJobObjectW.restype = wintypes.HANDLE
    _ACCESS = 0x1101  # PROCESS_TERMINATE, PROCESS_SET_QUOTA, PROCESS_QUERY_LIMITED_INFORMATION.
    _kernel.OpenProcess.restype = wintypes.HANDLE
    _ACCOUNTING, _PROCESS_ID_LIST, _EXTENDED_LIMITS, _KILL_ON_CLOSE = 1, 3, 9, 0x2000
    _MOST_MEMBERS = 1000
    CREATION_FLAGS = 0x4  # CREATE_SUSPENDED, so that it starts nothing before it is in its job.

    class _ProcessIds(ctypes.Structure):
        _fields_ = (
            ("assigned", wintypes.DWORD),
            ("listed", wintypes.DWORD),
            ("ids", ctypes.c_size_t * _MOST_MEMBERS),
        )

    class ProcessGroup:
        """A job object. Unlike a tree of processes, it keeps those whose parent has ended."""

        def __init__(self, leader: subprocess.Popen[bytes]) -> None:
            self._leader = leader
            self._job = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
            self._handle = wintypes.HANDLE(_kernel.OpenProcess(_ACCESS, False, leader.pid))
            # JOBOBJECT_EXTENDED_LIMIT_INFORMATION. The job then ends with us, however we end.
            limits = (wintypes.DWORD * (36 if sys.maxsize > 2**32 else 28))(
                0, 0, 0, 0, _KILL_ON_CLOSE
            )
            _kernel.SetInformationJobObject(
                self._job, _EXTENDED_LIMITS, limits, ctypes.sizeof(limits)
            )
            _kernel.AssignProcessToJobObject(self._job, self._handle)
            psutil.Process(leader.pid).resume()

        def members(self) -> list[int]:
            found = _ProcessIds()
            _kernel.QueryInformationJobObject(
                self._job, _PROCESS_ID_LIST, ctypes.byref(found), ctypes.sizeof(found), None
            )
            return found.ids[: found.listed] or [self._leader.pid]

        def seconds(self) -> float:
            """The processor time of all so far."""
            totals = (ctypes.c_longlong * 6)()  # First those for the user and the kernel.
            _kernel.QueryInformationJobObject(
                self._job, _ACCOUNTING, totals, ctypes.sizeof(totals), None
            )
            return float(totals[0] + totals[1]) / 1e7

        def await_leader(self) -> None:
            self._leader.wait()

        def end(self) -> None:
            _kernel.TerminateJobObject(self._job, 1)
            with suppress(OSError):  # In case the system let it join no job.
                self._leader.kill()

        def __del__(self) -> None:
            _kernel.CloseHandle(self._handle)
            _kernel.CloseHandle(self._job)

else:
    CREATION_FLAGS = 0

    class ProcessGroup:
        """The leader must have been started in a session of its own."""

        def __init__(self, leader: subprocess.Popen[bytes]) -> None:
            self._leader = leader
            self._seconds: dict[int, float] = {}  # By process.
            self._final_seconds = 0.0

        def members(self) -> list[int]:
            members = []
            for pid in psutil.pids():
                with suppress(OSError):
                    members += [pid] * (os.getpgid(pid) == self._leader.pid)
            return members

        def seconds(self) -> float:
            """The processor time of all so far."""
            for pid in self.members() if self._leader.returncode is None else ():
                with suppress(psutil.Error):
                    self._seconds[pid] = sum(psutil.Process(pid).cpu_times()[:2])
            return max(sum(self._seconds.values()), self._final_seconds)

        def await_leader(self) -> None:
            try:
                _pid, status, used = os.wait4(self._leader.pid, 0)
            except ChildProcessError:
                self._leader.wait()
                return
            self._leader.returncode = os.waitstatus_to_exitcode(status)
            self._final_seconds = used.ru_utime + used.ru_stime

        def end(self) -> None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._leader.pid, signal.SIGKILL)
