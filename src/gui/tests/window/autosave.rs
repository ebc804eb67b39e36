//! However the window ends, unsaved work can be had back.

use crate::workspace::Source;
use std::path::Path;
use std::time::{Duration, SystemTime};

use egui::{Key, Modifiers, RawInput, ViewportCommand, ViewportEvent, ViewportId};

use crate::gui::tests::driver::Driver;
use crate::gui::tests::findings::{note_of_first, note_on_first};
use crate::workspace::Workspace;

fn window(settings: &Path) -> Driver {
    // Two small models, which outlive each window.
    let models = settings.join("models.txt");
    if !models.exists() {
        std::fs::write(
            &models,
            "t # 0\nv 0 A\nv 1 B\ne 0 1 p\nt # 1\nv 0 A\nv 1 B\nv 2 C\ne 0 1 p\n",
        )
        .unwrap();
    }
    let mut driver = Driver::start_on(&models);
    driver.app().keep_work_in(settings);
    driver.settle();
    driver
}

fn autosaved(settings: &Path) -> Workspace {
    Workspace::read(&settings.join("autosave-0.leitmotif")).unwrap()
}

fn change_a_workspace(driver: &mut Driver, note: &str) {
    let path = driver.folder.path().join("own.leitmotif");
    driver.state().save_workspace(path);
    driver.settle();
    note_on_first(driver, note);
}

fn quit_and_start_again(driver: &mut Driver, settings: &Path, sources: Vec<Source>) {
    driver.press(Modifiers::COMMAND, Key::Q);
    assert!(!driver.shows("Save your work?"));
    driver.start_again(sources);
    driver.app().keep_work_in(settings);
    driver.settle();
}

#[test]
fn a_restart_offers_the_last_work_and_returns_to_its_place() {
    let settings = tempfile::tempdir().unwrap();
    let mut driver = window(settings.path());
    for note in [None, Some("kept"), None] {
        note.into_iter()
            .for_each(|note| note_on_first(&mut driver, note));
        driver.press(Modifiers::COMMAND, Key::Num1);
        driver.study();
        let before = driver.state().bookmark();
        assert!(before.pattern.is_some());
        quit_and_start_again(&mut driver, settings.path(), Vec::new());
        driver.click("Go on");
        assert_eq!(driver.state().bookmark(), before);
        assert!(!driver.shows("Recover"));
    }
    assert_eq!(note_of_first(&mut driver), "kept");
    driver.go_to("2");
    let before = driver.state().navigation.page.clone();
    quit_and_start_again(&mut driver, settings.path(), Vec::new());
    driver.press(Modifiers::NONE, Key::Enter);
    assert!(before.is_some() && driver.state().navigation.page == before);
    quit_and_start_again(
        &mut driver,
        settings.path(),
        vec![Source::Example(crate::Example::Conceptual)],
    );
    assert!(!driver.shows("Go on where") && driver.shows("1 note"));
}

/// As eframe does it: the logic runs, and no frame.
fn close_while_minimised(driver: &mut Driver) -> Vec<ViewportCommand> {
    let (context, mut input) = (driver.harness.ctx.clone(), RawInput::default());
    let root = input.viewports.entry(ViewportId::ROOT).or_default();
    (root.minimized, root.events) = (Some(true), vec![ViewportEvent::Close]);
    let mut output = context.run_logic(&input, |context| driver.app().update(context));
    output
        .viewport_commands
        .remove(&ViewportId::ROOT)
        .unwrap_or_default()
}

#[test]
fn unsaved_work_outlives_a_kill_and_closing_a_changed_workspace_asks() {
    let settings = tempfile::tempdir().unwrap();
    note_on_first(&mut window(settings.path()), "unsaved");
    for _ in 0..2 {
        let mut driver = window(settings.path());
        driver.click("Recover");
        assert_eq!(note_of_first(&mut driver), "unsaved");
    }
    let mut driver = window(settings.path());
    driver.click("Recover");
    change_a_workspace(&mut driver, "changed");
    driver.press(Modifiers::COMMAND, Key::Q);
    driver.expect("Save your work?");
    driver.click("Don't save");
    drop(driver);
    assert!(!window(settings.path()).shows("Recover your work?"));
}

#[test]
fn closing_a_minimised_window_brings_it_back_to_ask() {
    let mut driver = Driver::start();
    note_on_first(&mut driver, "unsaved");
    let commands = close_while_minimised(&mut driver);
    assert!(
        commands.contains(&ViewportCommand::CancelClose)
            && commands.contains(&ViewportCommand::Minimized(false))
    );
    assert!(!commands.contains(&ViewportCommand::Close));
    driver.settle();
    driver.expect("Save your work?");
    assert!(close_while_minimised(&mut Driver::start()).contains(&ViewportCommand::Close));
}

#[test]
fn each_change_is_on_disk_without_a_pause_even_under_a_dialog() {
    let settings = tempfile::tempdir().unwrap();
    let mut driver = window(settings.path());
    change_a_workspace(&mut driver, "first");
    driver.press(Modifiers::COMMAND, Key::Q);
    note_on_first(&mut driver, "second");
    assert_eq!(autosaved(settings.path()).marks[0].1.note, "second");
    driver.state().document.settings.support = Some(9);
    driver.settle();
    assert_eq!(autosaved(settings.path()).settings.support, Some(9));
}

#[test]
fn the_work_of_every_window_that_is_gone_is_offered() {
    let settings = tempfile::tempdir().unwrap();
    let mut windows = [window(settings.path()), window(settings.path())];
    note_on_first(&mut windows[0], "");
    note_on_first(&mut windows[1], "of the second");
    assert!(
        !window(settings.path()).shows("Recover your work?"),
        "both are still open"
    );
    drop(windows);
    let second = std::fs::File::options()
        .write(true)
        .open(settings.path().join("autosave-1.leitmotif"))
        .unwrap();
    second
        .set_modified(SystemTime::now() - Duration::from_secs(50 * 3600))
        .unwrap();

    window(settings.path()).click("Not now");
    let mut driver = window(settings.path());
    driver.expect("1 star · ");
    driver.expect("1 star, 1 note · 2 days ago");
    driver.click("Recover");
    assert_eq!(note_of_first(&mut driver), "of the second");

    let mut next = window(settings.path());
    assert!(next.shows("1 star · ") && !next.shows("1 note"));
    next.click("Discard");
    assert!(!settings.path().join("autosave-0.leitmotif").exists());
}

#[test]
fn an_autosave_that_cannot_be_read_is_named_and_kept() {
    let settings = tempfile::tempdir().unwrap();
    let path = settings.path().join("autosave-0.leitmotif");
    std::fs::write(&path, "(format: \"leitmotif-workspace\", version: 99)").unwrap();
    let mut driver = window(settings.path());
    driver.expect("newer Leitmotif");
    driver.click("Not now");
    note_on_first(&mut driver, "new");
    assert!(std::fs::read_to_string(path).unwrap().contains("99"));
}

/// The signal ends a process, so the test runs itself again as that process.
#[cfg(unix)]
#[test]
fn a_request_to_terminate_first_writes_the_last_change() {
    use signal_hook::consts::SIGTERM;
    use std::os::unix::process::ExitStatusExt;

    const FOLDER: &str = "LEITMOTIF_TEST_AUTOSAVE_FOLDER";
    if let Some(folder) = std::env::var_os(FOLDER) {
        let folder = Path::new(&folder);
        let mut driver = window(folder);
        let (context, app) = (driver.harness.ctx.clone(), driver.app());
        app.autosave.writer.finish_before_termination();
        let found = app.state.jobs.results.as_ref().unwrap().patterns[0].clone();
        app.state
            .apply(crate::gui::state::Change::ToggleStar(found.pattern.clone()));
        // During a drag, a change is queued and not written.
        context.set_dragged_id(egui::Id::new("drag"));
        app.autosave.keep_up(&context, &mut app.state);
        assert!(app.state.jobs.workers.is_idle() && !folder.join("autosave-0.leitmotif").exists());
        signal_hook::low_level::raise(SIGTERM).unwrap();
        // Only keeps a broken test from hanging.
        std::thread::sleep(Duration::from_secs(120));
        panic!("the signal did not end the process");
    }
    let settings = tempfile::tempdir().unwrap();
    let output = std::process::Command::new(std::env::current_exe().unwrap())
        .arg("a_request_to_terminate_first_writes_the_last_change")
        .env(FOLDER, settings.path())
        .env("TMPDIR", settings.path())
        .output()
        .unwrap();
    assert_eq!(output.status.signal(), Some(SIGTERM), "{output:?}");
    assert!(autosaved(settings.path()).marks[0].1.is_starred);
}
