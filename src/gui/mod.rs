//! The window. [`state`] holds what the user works on, [`panels`] and [`dialogs`] draw it with [`view`], and [`app`]
//! arranges them and carries out commands.

mod app;
mod autosave;
#[cfg(feature = "window-bench")]
pub(crate) mod bench;
mod bookmark;
mod command;
mod dialogs;
mod file_actions;
mod file_chooser;
mod jobs;
mod panels;
mod preferences;
mod state;
mod tab;
#[cfg(test)]
mod tests;
mod view;

use std::path::PathBuf;
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::import::Example;
use crate::workspace::Source;

const APP_ID: &str = "leitmotif";
const HOW_TO_GET_OPENGL: &str = if cfg!(windows) {
    "Install the graphics driver from your computer's maker. On a remote desktop or in a virtual machine, install the \
     \"OpenCL, OpenGL, and Vulkan Compatibility Pack\" from the Microsoft Store, or put the files of Mesa3D for Windows beside \
     leitmotif.exe."
} else if cfg!(target_os = "macos") {
    "In a virtual machine, turn on graphics acceleration."
} else {
    "On Debian, install libgl1, libgl1-mesa-dri and libxkbcommon-x11-0."
};

fn icon() -> egui::IconData {
    let picture = crate::export::pixels_of(include_str!("../../assets/icon.svg"))
        .ok()
        .and_then(|own| own.encode_png().ok());
    picture
        .and_then(|png| eframe::icon_data::from_png_bytes(&png).ok())
        .unwrap_or_default()
}

/// For those who started the program with a click, and so cannot see standard error.
pub(crate) fn alert(error: &Error) {
    if has_display() {
        let text = crate::wording::capitalised(&error.to_string());
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("Leitmotif")
            .set_description(text)
            .show();
    }
}

fn has_display() -> bool {
    let is_set = |name: &&str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos"))
        || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
            .iter()
            .any(is_set)
}

fn viewport() -> egui::ViewportBuilder {
    egui::ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_title("Leitmotif")
        .with_inner_size([1360.0, 820.0])
        .with_min_inner_size([860.0, 460.0])
        .with_icon(icon())
}

/// Shows the window until it is closed.
pub(crate) fn open(paths: Vec<PathBuf>, example: Option<Example>) -> Result<()> {
    let without_window =
        "Without the window, `leitmotif mine PATH --highlights -o report.html` writes a report";
    if !has_display() {
        return Err(
            Error::output("there is no display to open the window on").remedy(without_window)
        );
    }
    let sources = paths
        .into_iter()
        .map(Source::Path)
        .chain(example.map(Source::Example))
        .collect();
    let options = eframe::NativeOptions {
        viewport: viewport(),
        ..eframe::NativeOptions::default()
    };
    let has_opened = std::cell::Cell::new(false);
    let run = || {
        eframe::run_native(
            APP_ID,
            options,
            Box::new(|creation| {
                has_opened.set(true);
                let preferences = creation
                    .storage
                    .map(preferences::Preferences::load)
                    .unwrap_or_default();
                let mut app = app::App::new(
                    &creation.egui_ctx,
                    sources,
                    preferences,
                    Arc::new(file_chooser::SystemFileChooser(
                        rfd::FileDialog::new().set_parent(creation),
                    )),
                );
                if let Some(folder) = eframe::storage_dir(APP_ID) {
                    app.keep_work_in(&folder);
                }
                #[cfg(unix)]
                app.autosave.writer.finish_before_termination();
                Ok(Box::new(app))
            }),
        )
    };
    // The windowing libraries panic where a system library is missing, and that is no fault of ours.
    let outcome = match std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)) {
        // Its own text lists every attribute that was asked for.
        Ok(Err(eframe::Error::NoGlutinConfigs(_, cause))) => Err(cause.to_string()),
        Ok(outcome) => outcome.map_err(|error| error.to_string()),
        Err(payload) if has_opened.get() => return Err(Error::from_panic(&*payload)),
        Err(payload) => Err(crate::error::panic_text(&*payload).to_owned()),
    };
    outcome.map_err(|error| {
        Error::output("the window could not be opened").remedy(format!(
            "It needs a display and OpenGL 2 or later. {HOW_TO_GET_OPENGL}\n\n{without_window}\n\nThe system reported: {error}"
        ))
    })
}
