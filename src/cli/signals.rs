//! A signal removes the drafts and then kills the process. A shell stops a loop only for a child that died so.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use infomod_render::Draft;
use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
use signal_hook::iterator::Signals;

/// The signals that end a process from outside.
const FATAL: [i32; 9] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];
/// A shell adds a signal's number to this for its status.
const KILLED: i32 = 128;

/// The signal that has arrived, or 0.
static ARRIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

pub fn catch() -> io::Result<()> {
    let ignored = ignored();
    let caught: Vec<i32> = FATAL.into_iter().filter(|&signal| ignored & bit(signal) == 0).collect();
    let mut signals = Signals::new(&caught)?;
    for signal in caught {
        signal_hook::flag::register_usize(signal, Arc::clone(&ARRIVED), signal as usize)?;
    }
    std::thread::Builder::new().spawn(move || signals.forever().next().map(die_of)).map(drop)
}

/// Ctrl+C also kills a plugin, and that failure must not overtake the signal.
pub fn obey() {
    match ARRIVED.load(Ordering::SeqCst) {
        0 => {}
        signal => die_of(signal as i32),
    }
}

fn die_of(signal: i32) -> ! {
    Draft::abandon_all_and(|| {
        signal_hook::low_level::emulate_default_handler(signal).ok();
        std::process::exit(KILLED + signal)
    })
}

/// The signals that the caller has turned off, as `nohup` and a script's `&` do.
/// Only Linux tells without unsafe code, so elsewhere a hangup is left as it was.
fn ignored() -> u128 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()).unwrap_or(bit(SIGHUP))
}

fn bit(signal: i32) -> u128 {
    1 << (signal - 1)
}
